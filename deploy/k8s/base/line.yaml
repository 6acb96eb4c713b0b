# The one address that takt and other gRPC clients need.
apiVersion: v1
kind: Service
metadata:
  name: line
spec:
  type: LoadBalancer
  selector: {app.kubernetes.io/component: line}
  ports:
    - {name: grpc, port: 7400, targetPort: grpc}
---
# The headless Service that a StatefulSet has to have. Nothing calls a replica by name.
apiVersion: v1
kind: Service
metadata:
  name: line-replicas
spec:
  clusterIP: None
  publishNotReadyAddresses: true
  selector: {app.kubernetes.io/component: line}
  ports:
    - {name: grpc, port: 7400, targetPort: grpc}
