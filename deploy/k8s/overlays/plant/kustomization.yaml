# A real plant on three nodes or more. Copy this folder, and put your own plant.yaml in it.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: takt
resources:
  - ../../base
  - services.yaml # takt deploy render --plant plant.yaml --tag TAG
  - mqtt-budget.yaml
patches:
  - path: nats.yaml
  - path: line.yaml
images:
  - {name: bus-server, newName: localhost/nats-server, newTag: dev}
  - {name: bus-watch, newName: localhost/takt-buswatch, newTag: dev}
  # Changing this one restarts the broker: stop the machines first.
  - {name: mqtt-server, newName: localhost/nats-server, newTag: dev}
