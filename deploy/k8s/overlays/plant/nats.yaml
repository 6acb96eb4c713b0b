apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: nats
spec:
  template:
    spec:
      # A local volume ties a pod to its first node for good, so here a preference is not enough.
      affinity:
        podAntiAffinity:
          requiredDuringSchedulingIgnoredDuringExecution:
            - topologyKey: kubernetes.io/hostname
              labelSelector:
                matchLabels: {app.kubernetes.io/component: nats}
      containers:
        - name: nats
          env:
            - name: STORE_LIMIT
              value: 80GB
  # This cannot be changed once it is applied: see the sizing formula in docs/deploy/install.md.
  volumeClaimTemplates:
    - metadata:
        name: data
      spec:
        accessModes: [ReadWriteOnce]
        resources:
          requests: {storage: 100Gi}
