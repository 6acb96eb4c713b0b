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
