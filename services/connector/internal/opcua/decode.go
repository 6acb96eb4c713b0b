package opcua

import (
	"reflect"
	"time"

	"github.com/gopcua/opcua/ua"
)

// maxOperations is the length of the longest array in a request.
const maxOperations = 2000

// decode reads a structure that holds no Variant. Unlike ua.Decode, it checks an array's length before it makes the
// array, and leaves the body of an extension object unread.
func decode[T any](b *ua.Buffer) (*T, error) {
	to := new(T)
	if err := decodeValue(b, reflect.ValueOf(to).Elem()); err != nil {
		return nil, err
	}
	return to, nil
}

func decodeValue(b *ua.Buffer, v reflect.Value) error {
	switch to := v.Addr().Interface().(type) {
	case *ua.ExtensionObject:
		to.TypeID = &ua.ExpandedNodeID{NodeID: new(ua.NodeID)}
		if b.ReadStruct(to.TypeID.NodeID); b.ReadByte() != ua.ExtensionObjectEmpty {
			b.ReadBytes()
		}
	case *ua.NodeID, *ua.LocalizedText:
		b.ReadStruct(to)
	case *time.Time:
		*to = b.ReadTime()
	case *[]byte:
		*to = b.ReadBytes()
	default:
		if err := decodeByKind(b, v); err != nil {
			return err
		}
	}
	if b.Error() != nil {
		return ua.StatusBadDecodingError
	}
	return nil
}

func decodeByKind(b *ua.Buffer, v reflect.Value) (err error) {
	switch v.Kind() {
	case reflect.Pointer:
		v.Set(reflect.New(v.Type().Elem()))
		return decodeValue(b, v.Elem())
	case reflect.Struct:
		for i := 0; i < v.NumField() && err == nil; i++ {
			err = decodeValue(b, v.Field(i))
		}
	case reflect.Slice:
		n := max(int(b.ReadInt32()), 0)
		if n > maxOperations {
			return ua.StatusBadTooManyOperations
		}
		v.Set(reflect.MakeSlice(v.Type(), n, n))
		for i := 0; i < n && err == nil; i++ {
			err = decodeValue(b, v.Index(i))
		}
	default:
		b.ReadStruct(v.Addr().Interface())
	}
	return err
}
