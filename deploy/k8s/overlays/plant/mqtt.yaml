apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: mqtt
spec:
  template:
    spec:
      # The modules find a broker at the address of its node, so each node has one.
      affinity:
        podAntiAffinity:
          requiredDuringSchedulingIgnoredDuringExecution:
            - topologyKey: kubernetes.io/hostname
              labelSelector:
                matchLabels: {app.kubernetes.io/component: mqtt}
