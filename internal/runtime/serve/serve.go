// Package serve owns what every service does alike: its flags, listeners, probes and shutdown.
// A service is a function of an Env, so it runs the same in its own process and inside takt up.
package serve

import "context"

// Service runs until ctx ends, then shuts down in good order and returns nil.
type Service func(ctx context.Context, env Env) error

// UnlessStopped drops an error that only says that the service was told to stop.
func UnlessStopped(ctx context.Context, err error) error {
	select {
	case <-ctx.Done():
		return nil
	default:
		return err
	}
}
