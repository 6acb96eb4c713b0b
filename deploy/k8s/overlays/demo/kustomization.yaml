# The built-in plant with its twin. It fits on one node.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: takt
resources:
  - ../../base
  - services.yaml # takt deploy render --twin
images:
  - {name: bus-server, newName: localhost/nats-server, newTag: dev}
  - {name: bus-watch, newName: localhost/takt-buswatch, newTag: dev}
  - {name: mqtt-server, newName: localhost/nats-server, newTag: dev}
