# Three brokers that share nothing. The gateway uses all, and each module the ones that it is given. Restarting one aborts
# the units whose modules have no other. So they have their own image tag, and nothing here follows the plant file or the bus.
apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: mqtt
  labels: {app.kubernetes.io/part-of: takt, app.kubernetes.io/component: mqtt, app.kubernetes.io/name: mqtt}
spec:
  replicas: 3
  serviceName: mqtt-pods
  podManagementPolicy: Parallel
  # An update goes one at a time. This leaves time to find the new pod by name, and for every module to connect again.
  minReadySeconds: 45
  selector:
    matchLabels: {app.kubernetes.io/part-of: takt, app.kubernetes.io/component: mqtt}
  template:
    metadata:
      labels: {app.kubernetes.io/part-of: takt, app.kubernetes.io/component: mqtt, app.kubernetes.io/name: mqtt}
    spec:
      terminationGracePeriodSeconds: 10
      priorityClassName: takt
      automountServiceAccountToken: false
      enableServiceLinks: false
      securityContext:
        runAsNonRoot: true
        runAsUser: 65532
        runAsGroup: 65532
        fsGroup: 65532
        seccompProfile: {type: RuntimeDefault}
      affinity:
        podAntiAffinity:
          preferredDuringSchedulingIgnoredDuringExecution:
            - weight: 100
              podAffinityTerm:
                topologyKey: kubernetes.io/hostname
                labelSelector:
                  matchLabels: {app.kubernetes.io/component: mqtt}
      containers:
        - name: mqtt
          image: mqtt-server
          imagePullPolicy: IfNotPresent
          args: [--config=/etc/nats/config/mqtt.conf]
          ports:
            - {name: mqtt, containerPort: 8883}
          # No later probe: a false alarm would abort the units that have one broker. The gateway's metrics watch it instead.
          startupProbe:
            tcpSocket: {port: mqtt}
            periodSeconds: 1
            failureThreshold: 60
          resources:
            requests: {cpu: 100m, memory: 128Mi}
            limits: {memory: 512Mi}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          terminationMessagePolicy: FallbackToLogsOnError
          volumeMounts:
            - {name: config, mountPath: /etc/nats/config, readOnly: true}
            - {name: credentials, mountPath: /etc/nats/credentials, readOnly: true}
            - {name: data, mountPath: /var/lib/nats}
      volumes:
        - name: config
          configMap: {name: mqtt}
        - name: credentials
          secret: {secretName: takt-mqtt, defaultMode: 288} # 0440
        - name: data
          emptyDir: {sizeLimit: 512Mi}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: mqtt
spec:
  minAvailable: 2
  unhealthyPodEvictionPolicy: AlwaysAllow
  selector:
    matchLabels: {app.kubernetes.io/component: mqtt}
---
# Gives each broker its name, for the gateway.
apiVersion: v1
kind: Service
metadata:
  name: mqtt-pods
spec:
  clusterIP: None
  publishNotReadyAddresses: true
  selector: {app.kubernetes.io/component: mqtt}
  ports:
    - {name: mqtt, port: 8883, targetPort: mqtt}
---
# For edge modules outside the cluster.
apiVersion: v1
kind: Service
metadata:
  name: mqtt
spec:
  type: LoadBalancer
  # A node's address leads to that node's broker, so two addresses never depend on one node.
  externalTrafficPolicy: Local
  selector: {app.kubernetes.io/component: mqtt}
  ports:
    - {name: mqtt, port: 8883, targetPort: mqtt}
