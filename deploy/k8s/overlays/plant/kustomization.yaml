# A real plant on three nodes or more. Copy this folder, and put your own plant.yaml in it.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: takt
resources:
  - ../../base
  - services.yaml # takt deploy render --plant plant.yaml --tag TAG
# To move old events to files, take out the next "# ", and add {name: localhost/takt, newTag: TAG} to the images.
# components: [../../components/archive]
patches:
  - path: nats.yaml
  - path: mqtt.yaml
  - path: line.yaml
images:
  - {name: bus-server, newName: localhost/nats-server, newTag: dev}
  - {name: bus-watch, newName: localhost/takt-buswatch, newTag: dev}
  # Changing this one restarts the brokers in turn: first stop the machines whose modules have only one.
  - {name: mqtt-server, newName: localhost/nats-server, newTag: dev}
