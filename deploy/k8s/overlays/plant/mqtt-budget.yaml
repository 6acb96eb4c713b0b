# A drain waits at the broker, until somebody has stopped the machines and deleted its pod.
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: mqtt
spec:
  minAvailable: 1
  unhealthyPodEvictionPolicy: AlwaysAllow
  selector:
    matchLabels: {app.kubernetes.io/component: mqtt}
