package edge

import (
	"errors"
	"fmt"
	"io"
	"log"
	"net"
	"reflect"
	"slices"
	"time"

	"github.com/simonvetter/modbus"

	"github.com/taktworks/takt/internal/config/plant"
	"github.com/taktworks/takt/internal/config/register"
)

// device is one Modbus TCP connection. Coils are words of 0 or 1 to its users.
type device struct{ client *modbus.ModbusClient }

// lostError is a failure after which the connection cannot be trusted. Any other is the device's own answer.
type lostError struct{ error }

func isLost(err error) bool {
	_, lost := errors.AsType[lostError](err)
	return lost
}

var exceptions = []modbus.Error{
	modbus.ErrIllegalFunction, modbus.ErrIllegalDataAddress, modbus.ErrIllegalDataValue, modbus.ErrServerDeviceFailure, modbus.ErrAcknowledge,
	modbus.ErrServerDeviceBusy, modbus.ErrMemoryParityError, modbus.ErrGWPathUnavailable, modbus.ErrGWTargetFailedToRespond,
}

func open(m *plant.Modbus, timeout time.Duration) (*device, error) {
	client, err := modbus.NewClient(&modbus.ClientConfiguration{URL: "tcp://" + m.Address, Timeout: timeout, Logger: log.New(io.Discard, "", 0)})
	if err == nil {
		err = client.SetUnitId(m.UnitID)
	}
	if err == nil {
		err = client.Open()
	}
	if err != nil {
		return nil, lostError{fmt.Errorf("cannot reach the device at %s (%w): check its power, its cable and its address", m.Address, err)}
	}
	d := &device{client}
	if err := d.forgetOnClose(); err != nil {
		d.close()
		return nil, lostError{fmt.Errorf("cannot set up the connection to %s: %w", m.Address, err)}
	}
	return d, nil
}

// forgetOnClose has the kernel drop what is unsent when the socket closes. Otherwise a write that met a pulled cable is
// delivered once the cable is back, long after the safe values. The library does not expose its socket, so this uses
// reflection.
func (d *device) forgetOnClose() error {
	field := reflect.ValueOf(d.client).Elem().FieldByName("transport").Elem().Elem().FieldByName("socket")
	socket, ok := reflect.TypeAssert[*net.TCPConn](reflect.NewAt(field.Type(), field.Addr().UnsafePointer()).Elem().Elem())
	if !ok {
		return errors.New("it is not TCP")
	}
	return socket.SetLinger(0)
}

// close can fail only if the connection is closed already.
func (d *device) close() { _ = d.client.Close() }

func (d *device) read(s register.Span) (words []uint16, err error) {
	from, count := uint16(s.From), uint16(s.Count)
	var bits []bool
	switch s.Area {
	case register.Coil:
		bits, err = d.client.ReadCoils(from, count)
	case register.Discrete:
		bits, err = d.client.ReadDiscreteInputs(from, count)
	case register.Input:
		words, err = d.client.ReadRegisters(from, count, modbus.INPUT_REGISTER)
	case register.Holding:
		words, err = d.client.ReadRegisters(from, count, modbus.HOLDING_REGISTER)
	}
	if err != nil {
		return nil, explain("reading", s, err)
	}
	if s.Area.Bits() {
		return register.FromBits(bits), nil
	}
	return words, nil
}

// write uses the single-write function code for one value, since some devices' settings accept no other.
func (d *device) write(area register.Area, from int, words []uint16) (err error) {
	switch address := uint16(from); {
	case area == register.Holding && len(words) == 1:
		err = d.client.WriteRegister(address, words[0])
	case area == register.Holding:
		err = d.client.WriteRegisters(address, words)
	case len(words) == 1:
		err = d.client.WriteCoil(address, words[0] != 0)
	default:
		err = d.client.WriteCoils(address, register.ToBits(words))
	}
	if err != nil {
		return explain("writing", register.Span{Area: area, From: from, Count: len(words)}, err)
	}
	return nil
}

func (d *device) set(settings ...plant.Setting) error {
	for _, s := range settings {
		if err := d.write(s.To.Area, int(s.To.Address), []uint16{s.Value}); err != nil {
			return err
		}
	}
	return nil
}

func explain(doing string, s register.Span, err error) error {
	what := fmt.Sprintf("%s %s %d to %d", doing, s.Area, s.From, s.End()-1)
	if answer, ok := errors.AsType[modbus.Error](err); ok && slices.Contains(exceptions, answer) {
		return fmt.Errorf("the device refused %s (%w): check those addresses and unit_id against its manual, and the state of its watchdog", what, err)
	}
	return lostError{fmt.Errorf("lost the device while %s (%w): check its power, its cable and unit_id", what, err)}
}
