# A local volume ties its replica to a node, so two that once shared one would share it for good.
apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: takt-line
spec:
  template:
    spec:
      affinity:
        podAntiAffinity:
          requiredDuringSchedulingIgnoredDuringExecution:
            - topologyKey: kubernetes.io/hostname
              labelSelector:
                matchLabels: {app.kubernetes.io/component: line}
