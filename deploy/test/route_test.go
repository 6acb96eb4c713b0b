package test

import (
	"slices"
	"testing"

	corev1 "k8s.io/api/core/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
)

// ingressRouteTCP has the fields of Traefik's resource that Takt uses.
type ingressRouteTCP struct {
	metav1.TypeMeta
	metav1.ObjectMeta `json:"metadata"`

	Spec struct {
		EntryPoints []string
		Routes      []struct {
			Match    string
			Services []struct {
				Name string
				Port int32
			}
		}
		TLS struct{ Passthrough bool }
	}
}

func checkRoute(t *testing.T, all objects) {
	route := named[*ingressRouteTCP](t, all, "hmi").Spec
	to := route.Routes[0].Services[0]
	service := named[*corev1.Service](t, all, to.Name).Spec
	if !route.TLS.Passthrough || !slices.Equal(route.EntryPoints, []string{"websecure"}) || service.Ports[0].Port != to.Port || service.Selector["app.kubernetes.io/component"] != "hmi" {
		t.Errorf("the route %+v does not take TLS whole to the web interface", route)
	}
}
