# Moves old events from the bus to files on a shared volume. See docs/deploy/archive.md.
apiVersion: kustomize.config.k8s.io/v1alpha1
kind: Component
resources:
  - archive.yaml
patches:
  - path: line.yaml
