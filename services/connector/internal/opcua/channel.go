package opcua

import (
	"cmp"
	"encoding/binary"
	"errors"
	"io"
	"net"
	"slices"
	"time"

	"github.com/gopcua/opcua/ua"
	"github.com/gopcua/opcua/uacp"
)

const (
	// The sizes of a chunk, and of a whole request.
	minChunkBytes, maxChunkBytes, maxMessageBytes = 8 << 10, 64 << 10, 256 << 10
	// headerBytes is a chunk's type and size. A service's chunk goes on with the channel, the token, a sequence number and the request's id.
	headerBytes, serviceHeaderBytes = 8, 24
	// channelID is the same on every connection, since each has one channel.
	channelID = 1
	writeTime = 10 * time.Second
)

// channel is a connection with the security policy None, as in OPC 10000-6. One goroutine reads, and one writes.
type channel struct {
	conn net.Conn
	// chunkBytes is the size of the largest chunk that the client takes.
	chunkBytes      int
	token, sequence uint32
}

// incoming is a whole request. It is not yet decoded.
type incoming struct {
	// opens marks a request to open or renew the channel.
	opens     bool
	token, id uint32
	body      []byte
}

func (c *channel) readChunk() (kind string, body *ua.Buffer, err error) {
	var header [headerBytes]byte
	if _, err := io.ReadFull(c.conn, header[:]); err != nil {
		return "", nil, err
	}
	size := binary.LittleEndian.Uint32(header[4:])
	if size < headerBytes || size > maxChunkBytes {
		return "", nil, ua.StatusBadTCPMessageTooLarge
	}
	rest := make([]byte, size-headerBytes)
	_, err = io.ReadFull(c.conn, rest)
	return string(header[:4]), ua.NewBuffer(rest), err
}

func (c *channel) writeChunk(kind string, parts ...[]byte) error {
	body := slices.Concat(parts...)
	chunk := binary.LittleEndian.AppendUint32([]byte(kind), uint32(headerBytes+len(body)))
	if err := c.conn.SetWriteDeadline(time.Now().Add(writeTime)); err != nil {
		return err
	}
	_, err := c.conn.Write(append(chunk, body...))
	return err
}

// refuse ends the connection with a reason.
func (c *channel) refuse(code ua.StatusCode, reason string) {
	if body, err := (&uacp.Error{ErrorCode: uint32(code), Reason: reason}).Encode(); err == nil {
		_ = c.writeChunk("ERRF", body)
	}
	_ = c.conn.Close()
}

// greet answers the client's Hello.
func (c *channel) greet() error {
	kind, body, err := c.readChunk()
	if err != nil {
		return err
	}
	var hello uacp.Hello
	if body.ReadStruct(&hello); kind != "HELF" || body.Error() != nil || min(hello.ReceiveBufSize, hello.SendBufSize) < minChunkBytes {
		return ua.StatusBadTCPMessageTypeInvalid
	}
	c.chunkBytes = int(min(hello.ReceiveBufSize, maxChunkBytes))
	answer, err := (&uacp.Acknowledge{
		ReceiveBufSize: min(hello.SendBufSize, maxChunkBytes), SendBufSize: uint32(c.chunkBytes),
		MaxMessageSize: maxMessageBytes, MaxChunkCount: 2 * maxMessageBytes / minChunkBytes,
	}).Encode()
	return cmp.Or(err, c.writeChunk("ACKF", answer))
}

var errClosed = errors.New("the client has closed the channel")

// read returns the next request.
func (c *channel) read() (in incoming, err error) {
	for range 2 * maxMessageBytes / minChunkBytes {
		kind, b, err := c.readChunk()
		if err != nil {
			return in, err
		}
		b.ReadUint32() // The channel.
		switch kind {
		case "OPNF":
			in.opens = true
			if b.ReadString() != ua.SecurityPolicyURINone {
				return in, ua.StatusBadSecurityPolicyRejected
			}
			b.ReadBytes() // The client's certificate.
			b.ReadBytes() // The thumbprint of the server's.
		case "MSGF", "MSGC":
			in.token = b.ReadUint32()
		case "MSGA":
			in.body = nil
			continue
		case "CLOF":
			return in, errClosed
		default:
			return in, ua.StatusBadTCPMessageTypeInvalid
		}
		b.ReadUint32() // The sequence number.
		in.id, in.body = b.ReadUint32(), append(in.body, b.Bytes()...)
		switch {
		case b.Error() != nil:
			return in, ua.StatusBadDecodingError
		case len(in.body) > maxMessageBytes:
			return in, ua.StatusBadRequestTooLarge
		case kind != "MSGC":
			return in, nil
		}
	}
	return in, ua.StatusBadRequestTooLarge
}

// write sends a response, and returns its size.
func (c *channel) write(requestID uint32, res ua.Response) (int, error) {
	b := ua.NewBuffer(nil)
	b.WriteStruct(ua.NewFourByteNodeID(0, ua.ServiceTypeID(res)))
	if b.WriteStruct(res); b.Error() != nil {
		return 0, b.Error()
	}
	_, opens := res.(*ua.OpenSecureChannelResponse)
	for body := b.Bytes(); len(body) > 0; {
		kind, size, header := "MSGF", min(len(body), c.chunkBytes-serviceHeaderBytes), ua.NewBuffer(nil)
		if header.WriteUint32(channelID); opens {
			kind = "OPNF"
			header.WriteString(ua.SecurityPolicyURINone)
			header.WriteByteString(nil)
			header.WriteByteString(nil)
		} else if header.WriteUint32(c.token); size < len(body) {
			kind = "MSGC"
		}
		c.sequence++
		header.WriteUint32(c.sequence)
		header.WriteUint32(requestID)
		if err := c.writeChunk(kind, header.Bytes(), body[:size]); err != nil {
			return 0, err
		}
		body = body[size:]
	}
	return len(b.Bytes()), nil
}
