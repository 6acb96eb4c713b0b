# Restarting the broker trips every module's watchdog and aborts every unit. So it has its own image tag,
# and nothing in its pod follows the plant file or the bus.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: mqtt
  labels: {app.kubernetes.io/part-of: takt, app.kubernetes.io/component: mqtt, app.kubernetes.io/name: mqtt}
spec:
  # Two brokers would not share their messages.
  replicas: 1
  strategy: {type: Recreate}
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
      # It has no standby, so it leaves a dead node sooner than the usual five minutes.
      tolerations:
        - {key: node.kubernetes.io/not-ready, operator: Exists, effect: NoExecute, tolerationSeconds: 60}
        - {key: node.kubernetes.io/unreachable, operator: Exists, effect: NoExecute, tolerationSeconds: 60}
      securityContext:
        runAsNonRoot: true
        runAsUser: 65532
        runAsGroup: 65532
        fsGroup: 65532
        seccompProfile: {type: RuntimeDefault}
      containers:
        - name: mqtt
          image: mqtt-server
          imagePullPolicy: IfNotPresent
          args: [--config=/etc/nats/config/mqtt.conf]
          ports:
            - {name: mqtt, containerPort: 8883}
          # No later probe: one false alarm would abort the plant. The gateway's metrics watch it instead.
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
# For the gateway, and for edge modules outside the cluster.
apiVersion: v1
kind: Service
metadata:
  name: mqtt
spec:
  type: LoadBalancer
  selector: {app.kubernetes.io/component: mqtt}
  ports:
    - {name: mqtt, port: 8883, targetPort: mqtt}
