apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: nats
  labels: {app.kubernetes.io/part-of: takt, app.kubernetes.io/component: nats, app.kubernetes.io/name: nats}
spec:
  replicas: 3
  serviceName: nats
  # No node is ready before there is a quorum, so they start together. Updates still go one at a time.
  podManagementPolicy: Parallel
  minReadySeconds: 10
  selector:
    matchLabels: {app.kubernetes.io/part-of: takt, app.kubernetes.io/component: nats}
  template:
    metadata:
      labels: {app.kubernetes.io/part-of: takt, app.kubernetes.io/component: nats, app.kubernetes.io/name: nats}
    spec:
      # Longer than lame-duck mode.
      terminationGracePeriodSeconds: 60
      priorityClassName: takt
      automountServiceAccountToken: false
      enableServiceLinks: false
      securityContext:
        runAsNonRoot: true
        runAsUser: 65532
        runAsGroup: 65532
        fsGroup: 65532
        fsGroupChangePolicy: OnRootMismatch
        seccompProfile: {type: RuntimeDefault}
      affinity:
        podAntiAffinity:
          preferredDuringSchedulingIgnoredDuringExecution:
            - weight: 100
              podAffinityTerm:
                topologyKey: kubernetes.io/hostname
                labelSelector:
                  matchLabels: {app.kubernetes.io/component: nats}
      containers:
        - name: nats
          image: bus-server
          imagePullPolicy: IfNotPresent
          args: [--config=/etc/nats/config/nats.conf]
          env:
            - name: POD_NAME
              valueFrom: {fieldRef: {fieldPath: metadata.name}}
            - name: ROUTE_ADDRESS
              value: '"$(POD_NAME).nats:6222"'
            # Below the volume's size, which k3s's local-path storage does not enforce.
            - name: STORE_LIMIT
              value: 8GB
          ports:
            - {name: nats, containerPort: 4222}
            - {name: routes, containerPort: 6222}
          # The port opens once the store has been read, which takes longer as the log grows.
          # Readiness is the next container's.
          startupProbe:
            tcpSocket: {port: nats}
            periodSeconds: 2
            failureThreshold: 900
          # After a failed write NATS stores nothing until it is restarted. The next container says when that would help.
          livenessProbe:
            httpGet: {scheme: HTTPS, port: 7401, path: /storez}
            periodSeconds: 10
            timeoutSeconds: 5
            # Long enough for that container to be restarted, without this one.
            failureThreshold: 12
          # Lame-duck mode gives up leadership and moves the clients. It ignores the SIGTERM that follows.
          lifecycle:
            preStop:
              exec:
                command: [/nats-server, --signal, ldm=/var/lib/nats/pid]
          resources:
            requests: {cpu: 100m, memory: 256Mi}
            limits: {memory: 2Gi}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          terminationMessagePolicy: FallbackToLogsOnError
          volumeMounts:
            - {name: config, mountPath: /etc/nats/config, readOnly: true}
            - {name: credentials, mountPath: /etc/nats/credentials, readOnly: true}
            - {name: data, mountPath: /var/lib/nats}
        - name: buswatch
          image: bus-watch
          imagePullPolicy: IfNotPresent
          args:
            - --monitor=127.0.0.1:8222
            - --store=/var/lib/nats
            - --http=0.0.0.0:7401
            - --credentials=/etc/nats/credentials
            - --nats=tls://$(POD_NAME).nats:4222
            - --backup=/etc/takt/backup
          env:
            - name: POD_NAME
              valueFrom: {fieldRef: {fieldPath: metadata.name}}
          ports:
            - {name: metrics, containerPort: 7401}
          # Ready while the node has caught up with the log, so an update or a drain waits for that.
          readinessProbe:
            httpGet: {scheme: HTTPS, port: metrics, path: /readyz}
            periodSeconds: 2
            timeoutSeconds: 3
          livenessProbe:
            httpGet: {scheme: HTTPS, port: metrics, path: /healthz}
            periodSeconds: 10
            timeoutSeconds: 5
            failureThreshold: 6
          resources:
            requests: {cpu: 10m, memory: 32Mi}
            limits: {memory: 128Mi}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          terminationMessagePolicy: FallbackToLogsOnError
          volumeMounts:
            - {name: credentials, mountPath: /etc/nats/credentials, readOnly: true}
            - {name: backup, mountPath: /etc/takt/backup, readOnly: true}
            - {name: data, mountPath: /var/lib/nats, readOnly: true}
      volumes:
        - name: config
          configMap: {name: nats}
        - name: credentials
          secret: {secretName: takt-nats, defaultMode: 288} # 0440
        - name: backup
          secret: {secretName: takt-backup, defaultMode: 288}
  volumeClaimTemplates:
    - metadata:
        name: data
      spec:
        accessModes: [ReadWriteOnce]
        resources:
          requests: {storage: 10Gi}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: nats
spec:
  minAvailable: 2
  selector:
    matchLabels: {app.kubernetes.io/component: nats}
---
# Gives each node its name, before it is ready: they must find each other to become so.
apiVersion: v1
kind: Service
metadata:
  name: nats
spec:
  clusterIP: None
  publishNotReadyAddresses: true
  selector: {app.kubernetes.io/component: nats}
  ports:
    - {name: nats, port: 4222, targetPort: nats}
    - {name: routes, port: 6222, targetPort: routes}
---
# Leads to the bus node on the caller's own node, for --nats-local.
apiVersion: v1
kind: Service
metadata:
  name: nats-local
spec:
  internalTrafficPolicy: Local
  # A pod keeps one bus node, even where several share a node.
  sessionAffinity: ClientIP
  selector: {app.kubernetes.io/component: nats}
  ports:
    - {name: nats, port: 4222, targetPort: nats}
---
# For MES systems and backups.
apiVersion: v1
kind: Service
metadata:
  name: nats-clients
spec:
  type: LoadBalancer
  selector: {app.kubernetes.io/component: nats}
  ports:
    - {name: nats, port: 4222, targetPort: nats}
