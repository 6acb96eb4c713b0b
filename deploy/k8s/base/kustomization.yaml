# What every plant has alike. An overlay adds the output of takt deploy render, and names the images.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources:
  - namespace.yaml
  - nats.yaml
  - mqtt.yaml
  - line.yaml
  - hmi.yaml
  - network.yaml
configMapGenerator:
  - name: nats
    files: [nats.conf]
  - name: mqtt
    files: [mqtt.conf]
