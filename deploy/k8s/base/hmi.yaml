apiVersion: v1
kind: Service
metadata:
  name: hmi
spec:
  selector: {app.kubernetes.io/component: hmi}
  ports:
    - {name: web, port: 7408, targetPort: web}
---
# Traefik passes TLS through, so passwords and sessions are in the clear only inside the pod.
# Where other sites share port 443, patch the match to HostSNI(`NAME`).
apiVersion: traefik.io/v1alpha1
kind: IngressRouteTCP
metadata:
  name: hmi
spec:
  entryPoints: [websecure]
  routes:
    - match: HostSNI(`*`)
      services:
        - {name: hmi, port: 7408}
  tls: {passthrough: true}
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: hmi
spec:
  podSelector:
    matchLabels: {app.kubernetes.io/component: hmi}
  policyTypes: [Ingress]
  ingress:
    - ports: [{port: 7408}]
      from:
        - namespaceSelector:
            matchLabels: {kubernetes.io/metadata.name: kube-system}
          podSelector:
            matchLabels: {app.kubernetes.io/name: traefik}
