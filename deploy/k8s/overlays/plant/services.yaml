# Written by takt deploy render. Change the plant file and render again, or patch this from kustomization.yaml.
apiVersion: v1
kind: ConfigMap
metadata:
  name: takt-plant
  labels:
    app.kubernetes.io/part-of: takt
data:
  plant.yaml: |2+
    # An example: one punch cell. See docs/reference/plant-file.md.
    version: 1
    site: my-plant

    modules:
      - name: punch-1-io
      - name: punch-1-feeder-io

    units:
      - name: punch-1
        kind: punch
        feeder: punch-1-feeder
        module: punch-1-io
        wiring:
          rim_in_cradle: I1
          cradle_tilted: I2
          cradle_home: I3
          rim_seated: I4
          ejector_retracted: I5
          ejector_extended: I6
          rim_out: I7
          punch_up: I8
          punch_down: I9
          pusher_retracted: I10
          pusher_extended: I11
          air_ok: I12
          guard_closed: I13
          estop_ok: I14
          cradle_tilt: Q1
          cradle_return: Q2
          pusher_extend: Q3
          pusher_retract: Q4
          ejector_extend: Q5
          ejector_retract: Q6
          punch_stroke: Q7
          lamp_wait: Q8
          lamp_load: Q9
          power_on: Q10

      - name: punch-1-feeder
        kind: chute
        module: punch-1-feeder-io
        wiring:
          rim_queued: I1
          escapement_closed: I2
          escapement_open: I3
          air_ok: I4
          estop_ok: I5
          escapement_release: Q1
---
apiVersion: apps/v1
kind: Deployment
metadata:
  name: takt-gateway
  labels: {app.kubernetes.io/part-of: takt, app.kubernetes.io/component: gateway, app.kubernetes.io/name: "gateway"}
spec:
  replicas: 2
  selector:
    matchLabels: {app.kubernetes.io/part-of: takt, app.kubernetes.io/component: gateway, app.kubernetes.io/name: "gateway"}
  # The new pod is ready before an old one is told to go.
  strategy:
    type: RollingUpdate
    rollingUpdate: {maxSurge: 1, maxUnavailable: 0}
  minReadySeconds: 5
  template:
    metadata:
      labels: {app.kubernetes.io/part-of: takt, app.kubernetes.io/component: gateway, app.kubernetes.io/name: "gateway"}
    spec:
      # Up to 100 s to end a cycle and hand over, and failing that to stop.
      terminationGracePeriodSeconds: 180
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
        # On a node with no bus node, a service has to use one that can be lost without it.
        podAffinity:
          preferredDuringSchedulingIgnoredDuringExecution:
            - weight: 50
              podAffinityTerm:
                topologyKey: kubernetes.io/hostname
                labelSelector:
                  matchLabels: {app.kubernetes.io/component: nats}
        podAntiAffinity:
          preferredDuringSchedulingIgnoredDuringExecution:
            - weight: 100
              podAffinityTerm:
                topologyKey: kubernetes.io/hostname
                labelSelector:
                  matchLabels: {app.kubernetes.io/part-of: takt, app.kubernetes.io/component: gateway, app.kubernetes.io/name: "gateway"}
                # New pods keep apart from each other, not from those that they replace.
                matchLabelKeys: [pod-template-hash]
      containers:
        - name: gateway
          image: localhost/takt-gateway:dev
          imagePullPolicy: IfNotPresent
          args:
            - --mqtt=tls://mqtt-0.mqtt-pods:8883,tls://mqtt-1.mqtt-pods:8883,tls://mqtt-2.mqtt-pods:8883
            - --nats=tls://nats-0.nats:4222,tls://nats-1.nats:4222,tls://nats-2.nats:4222
            - --nats-local=tls://nats-local:4222
            - --listen=0.0.0.0:7400
            - --advertise=$(POD_IP):7400
            - --http=0.0.0.0:7401
            - --plant=/etc/takt/plant/plant.yaml
            - --credentials=/etc/takt/credentials
          env:
            - name: POD_IP
              valueFrom: {fieldRef: {fieldPath: status.podIP}}
          ports:
            - {name: grpc, containerPort: 7400}
            - {name: metrics, containerPort: 7401}
          readinessProbe:
            httpGet: {scheme: HTTPS, port: metrics, path: /readyz}
            periodSeconds: 2
            timeoutSeconds: 2
          livenessProbe:
            httpGet: {scheme: HTTPS, port: metrics, path: /healthz}
            periodSeconds: 10
            timeoutSeconds: 5
            failureThreshold: 6
          # No CPU limit: throttling could hold a scan back until a watchdog trips.
          resources:
            requests: {cpu: 50m, memory: 64Mi}
            limits: {memory: 256Mi}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          terminationMessagePolicy: FallbackToLogsOnError
          volumeMounts:
            - {name: plant, mountPath: /etc/takt/plant, readOnly: true}
            - {name: credentials, mountPath: /etc/takt/credentials, readOnly: true}
      volumes:
        - name: plant
          configMap: {name: takt-plant}
        - name: credentials
          secret: {secretName: takt-gateway, defaultMode: 288} # 0440
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: takt-gateway
  labels: {app.kubernetes.io/part-of: takt, app.kubernetes.io/component: gateway, app.kubernetes.io/name: "gateway"}
spec:
  minAvailable: 1
  unhealthyPodEvictionPolicy: AlwaysAllow
  selector:
    matchLabels: {app.kubernetes.io/part-of: takt, app.kubernetes.io/component: gateway, app.kubernetes.io/name: "gateway"}
---
apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: takt-line
  labels: {app.kubernetes.io/part-of: takt, app.kubernetes.io/component: line, app.kubernetes.io/name: "line"}
spec:
  replicas: 2
  selector:
    matchLabels: {app.kubernetes.io/part-of: takt, app.kubernetes.io/component: line, app.kubernetes.io/name: "line"}
  serviceName: line-replicas
  # No replica waits for another whose node is lost. Updates still go one at a time.
  podManagementPolicy: Parallel
  updateStrategy: {type: RollingUpdate}
  minReadySeconds: 5
  volumeClaimTemplates:
    - metadata:
        name: history
      spec:
        accessModes: [ReadWriteOnce]
        resources:
          requests: {storage: 10Gi}
  template:
    metadata:
      labels: {app.kubernetes.io/part-of: takt, app.kubernetes.io/component: line, app.kubernetes.io/name: "line"}
    spec:
      # Up to 100 s to end a cycle and hand over, and failing that to stop.
      terminationGracePeriodSeconds: 180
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
        # On a node with no bus node, a service has to use one that can be lost without it.
        podAffinity:
          preferredDuringSchedulingIgnoredDuringExecution:
            - weight: 50
              podAffinityTerm:
                topologyKey: kubernetes.io/hostname
                labelSelector:
                  matchLabels: {app.kubernetes.io/component: nats}
        podAntiAffinity:
          preferredDuringSchedulingIgnoredDuringExecution:
            - weight: 100
              podAffinityTerm:
                topologyKey: kubernetes.io/hostname
                labelSelector:
                  matchLabels: {app.kubernetes.io/part-of: takt, app.kubernetes.io/component: line, app.kubernetes.io/name: "line"}
      containers:
        - name: line
          image: localhost/takt-line:dev
          imagePullPolicy: IfNotPresent
          args:
            - --nats=tls://nats-0.nats:4222,tls://nats-1.nats:4222,tls://nats-2.nats:4222
            - --nats-local=tls://nats-local:4222
            - --listen=0.0.0.0:7400
            - --advertise=$(POD_IP):7400
            - --http=0.0.0.0:7401
            - --plant=/etc/takt/plant/plant.yaml
            - --credentials=/etc/takt/credentials
            - --data=/var/lib/takt
          env:
            - name: POD_IP
              valueFrom: {fieldRef: {fieldPath: status.podIP}}
            # Go would let its heap double. SQLite's caches, of about 100 MiB, are outside it.
            - {name: GOMEMLIMIT, value: 320MiB}
          ports:
            - {name: grpc, containerPort: 7400}
            - {name: metrics, containerPort: 7401}
          readinessProbe:
            httpGet: {scheme: HTTPS, port: metrics, path: /readyz}
            periodSeconds: 2
            timeoutSeconds: 2
          livenessProbe:
            httpGet: {scheme: HTTPS, port: metrics, path: /healthz}
            periodSeconds: 10
            timeoutSeconds: 5
            failureThreshold: 6
          # Calls keep coming until every node has dropped the pod from its Service.
          lifecycle:
            preStop: {sleep: {seconds: 5}}
          # No CPU limit: throttling could hold a scan back until a watchdog trips.
          resources:
            requests: {cpu: 50m, memory: 64Mi}
            limits: {memory: 512Mi}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          terminationMessagePolicy: FallbackToLogsOnError
          volumeMounts:
            - {name: plant, mountPath: /etc/takt/plant, readOnly: true}
            - {name: credentials, mountPath: /etc/takt/credentials, readOnly: true}
            - {name: history, mountPath: /var/lib/takt}
      volumes:
        - name: plant
          configMap: {name: takt-plant}
        - name: credentials
          secret: {secretName: takt-line, defaultMode: 288} # 0440
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: takt-line
  labels: {app.kubernetes.io/part-of: takt, app.kubernetes.io/component: line, app.kubernetes.io/name: "line"}
spec:
  minAvailable: 1
  unhealthyPodEvictionPolicy: AlwaysAllow
  selector:
    matchLabels: {app.kubernetes.io/part-of: takt, app.kubernetes.io/component: line, app.kubernetes.io/name: "line"}
---
apiVersion: apps/v1
kind: Deployment
metadata:
  name: takt-hmi
  labels: {app.kubernetes.io/part-of: takt, app.kubernetes.io/component: hmi, app.kubernetes.io/name: "hmi"}
spec:
  replicas: 2
  selector:
    matchLabels: {app.kubernetes.io/part-of: takt, app.kubernetes.io/component: hmi, app.kubernetes.io/name: "hmi"}
  # The new pod is ready before an old one is told to go.
  strategy:
    type: RollingUpdate
    rollingUpdate: {maxSurge: 1, maxUnavailable: 0}
  minReadySeconds: 5
  template:
    metadata:
      labels: {app.kubernetes.io/part-of: takt, app.kubernetes.io/component: hmi, app.kubernetes.io/name: "hmi"}
    spec:
      # Up to 100 s to end a cycle and hand over, and failing that to stop.
      terminationGracePeriodSeconds: 180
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
                  matchLabels: {app.kubernetes.io/part-of: takt, app.kubernetes.io/component: hmi, app.kubernetes.io/name: "hmi"}
                # New pods keep apart from each other, not from those that they replace.
                matchLabelKeys: [pod-template-hash]
      containers:
        - name: hmi
          image: localhost/takt-hmi:dev
          imagePullPolicy: IfNotPresent
          args:
            - --server=line:7400
            - --listen=0.0.0.0:7408
            - --http=0.0.0.0:7401
            - --credentials=/etc/takt/credentials
          ports:
            - {name: web, containerPort: 7408}
            - {name: metrics, containerPort: 7401}
          readinessProbe:
            httpGet: {scheme: HTTPS, port: metrics, path: /readyz}
            periodSeconds: 2
            timeoutSeconds: 2
          livenessProbe:
            httpGet: {scheme: HTTPS, port: metrics, path: /healthz}
            periodSeconds: 10
            timeoutSeconds: 5
            failureThreshold: 6
          # Calls keep coming until every node has dropped the pod from its Service.
          lifecycle:
            preStop: {sleep: {seconds: 5}}
          # No CPU limit: throttling could hold a scan back until a watchdog trips.
          resources:
            requests: {cpu: 50m, memory: 64Mi}
            limits: {memory: 1024Mi}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          terminationMessagePolicy: FallbackToLogsOnError
          volumeMounts:
            - {name: credentials, mountPath: /etc/takt/credentials, readOnly: true}
      volumes:
        - name: credentials
          secret: {secretName: takt-hmi, defaultMode: 288} # 0440
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: takt-hmi
  labels: {app.kubernetes.io/part-of: takt, app.kubernetes.io/component: hmi, app.kubernetes.io/name: "hmi"}
spec:
  minAvailable: 1
  unhealthyPodEvictionPolicy: AlwaysAllow
  selector:
    matchLabels: {app.kubernetes.io/part-of: takt, app.kubernetes.io/component: hmi, app.kubernetes.io/name: "hmi"}
---
apiVersion: apps/v1
kind: Deployment
metadata:
  name: takt-punch-1
  labels: {app.kubernetes.io/part-of: takt, app.kubernetes.io/component: unit, app.kubernetes.io/name: "punch-1"}
spec:
  replicas: 2
  selector:
    matchLabels: {app.kubernetes.io/part-of: takt, app.kubernetes.io/component: unit, app.kubernetes.io/name: "punch-1"}
  # The new pod is ready before an old one is told to go.
  strategy:
    type: RollingUpdate
    rollingUpdate: {maxSurge: 1, maxUnavailable: 0}
  minReadySeconds: 5
  template:
    metadata:
      labels: {app.kubernetes.io/part-of: takt, app.kubernetes.io/component: unit, app.kubernetes.io/name: "punch-1"}
    spec:
      # Up to 100 s to end a cycle and hand over, and failing that to stop.
      terminationGracePeriodSeconds: 180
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
        # On a node with no bus node, a service has to use one that can be lost without it.
        podAffinity:
          preferredDuringSchedulingIgnoredDuringExecution:
            - weight: 50
              podAffinityTerm:
                topologyKey: kubernetes.io/hostname
                labelSelector:
                  matchLabels: {app.kubernetes.io/component: nats}
        podAntiAffinity:
          preferredDuringSchedulingIgnoredDuringExecution:
            - weight: 100
              podAffinityTerm:
                topologyKey: kubernetes.io/hostname
                labelSelector:
                  matchLabels: {app.kubernetes.io/part-of: takt, app.kubernetes.io/component: unit, app.kubernetes.io/name: "punch-1"}
                # New pods keep apart from each other, not from those that they replace.
                matchLabelKeys: [pod-template-hash]
      containers:
        - name: unit
          image: localhost/takt-punch:dev
          imagePullPolicy: IfNotPresent
          args:
            - --unit=punch-1
            - --nats=tls://nats-0.nats:4222,tls://nats-1.nats:4222,tls://nats-2.nats:4222
            - --nats-local=tls://nats-local:4222
            - --listen=0.0.0.0:7400
            - --advertise=$(POD_IP):7400
            - --http=0.0.0.0:7401
            - --plant=/etc/takt/plant/plant.yaml
            - --credentials=/etc/takt/credentials
          env:
            - name: POD_IP
              valueFrom: {fieldRef: {fieldPath: status.podIP}}
          ports:
            - {name: grpc, containerPort: 7400}
            - {name: metrics, containerPort: 7401}
          readinessProbe:
            httpGet: {scheme: HTTPS, port: metrics, path: /readyz}
            periodSeconds: 2
            timeoutSeconds: 2
          livenessProbe:
            httpGet: {scheme: HTTPS, port: metrics, path: /healthz}
            periodSeconds: 10
            timeoutSeconds: 5
            failureThreshold: 6
          # No CPU limit: throttling could hold a scan back until a watchdog trips.
          resources:
            requests: {cpu: 50m, memory: 64Mi}
            limits: {memory: 256Mi}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          terminationMessagePolicy: FallbackToLogsOnError
          volumeMounts:
            - {name: plant, mountPath: /etc/takt/plant, readOnly: true}
            - {name: credentials, mountPath: /etc/takt/credentials, readOnly: true}
      volumes:
        - name: plant
          configMap: {name: takt-plant}
        - name: credentials
          secret: {secretName: takt-punch-1, defaultMode: 288} # 0440
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: takt-punch-1
  labels: {app.kubernetes.io/part-of: takt, app.kubernetes.io/component: unit, app.kubernetes.io/name: "punch-1"}
spec:
  minAvailable: 1
  unhealthyPodEvictionPolicy: AlwaysAllow
  selector:
    matchLabels: {app.kubernetes.io/part-of: takt, app.kubernetes.io/component: unit, app.kubernetes.io/name: "punch-1"}
---
# A standby forwards calls to the active replica.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: takt-punch-1
  labels: {app.kubernetes.io/part-of: takt, app.kubernetes.io/component: unit, app.kubernetes.io/name: "punch-1"}
spec:
  podSelector:
    matchLabels: {app.kubernetes.io/part-of: takt, app.kubernetes.io/component: unit, app.kubernetes.io/name: "punch-1"}
  policyTypes: [Ingress]
  ingress:
    - ports: [{port: 7400}]
      from:
        - podSelector:
            matchLabels: {app.kubernetes.io/part-of: takt, app.kubernetes.io/component: unit, app.kubernetes.io/name: "punch-1"}
---
apiVersion: apps/v1
kind: Deployment
metadata:
  name: takt-punch-1-feeder
  labels: {app.kubernetes.io/part-of: takt, app.kubernetes.io/component: unit, app.kubernetes.io/name: "punch-1-feeder"}
spec:
  replicas: 2
  selector:
    matchLabels: {app.kubernetes.io/part-of: takt, app.kubernetes.io/component: unit, app.kubernetes.io/name: "punch-1-feeder"}
  # The new pod is ready before an old one is told to go.
  strategy:
    type: RollingUpdate
    rollingUpdate: {maxSurge: 1, maxUnavailable: 0}
  minReadySeconds: 5
  template:
    metadata:
      labels: {app.kubernetes.io/part-of: takt, app.kubernetes.io/component: unit, app.kubernetes.io/name: "punch-1-feeder"}
    spec:
      # Up to 100 s to end a cycle and hand over, and failing that to stop.
      terminationGracePeriodSeconds: 180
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
        # On a node with no bus node, a service has to use one that can be lost without it.
        podAffinity:
          preferredDuringSchedulingIgnoredDuringExecution:
            - weight: 50
              podAffinityTerm:
                topologyKey: kubernetes.io/hostname
                labelSelector:
                  matchLabels: {app.kubernetes.io/component: nats}
        podAntiAffinity:
          preferredDuringSchedulingIgnoredDuringExecution:
            - weight: 100
              podAffinityTerm:
                topologyKey: kubernetes.io/hostname
                labelSelector:
                  matchLabels: {app.kubernetes.io/part-of: takt, app.kubernetes.io/component: unit, app.kubernetes.io/name: "punch-1-feeder"}
                # New pods keep apart from each other, not from those that they replace.
                matchLabelKeys: [pod-template-hash]
      containers:
        - name: unit
          image: localhost/takt-feeder:dev
          imagePullPolicy: IfNotPresent
          args:
            - --unit=punch-1-feeder
            - --nats=tls://nats-0.nats:4222,tls://nats-1.nats:4222,tls://nats-2.nats:4222
            - --nats-local=tls://nats-local:4222
            - --listen=0.0.0.0:7400
            - --advertise=$(POD_IP):7400
            - --http=0.0.0.0:7401
            - --plant=/etc/takt/plant/plant.yaml
            - --credentials=/etc/takt/credentials
          env:
            - name: POD_IP
              valueFrom: {fieldRef: {fieldPath: status.podIP}}
          ports:
            - {name: grpc, containerPort: 7400}
            - {name: metrics, containerPort: 7401}
          readinessProbe:
            httpGet: {scheme: HTTPS, port: metrics, path: /readyz}
            periodSeconds: 2
            timeoutSeconds: 2
          livenessProbe:
            httpGet: {scheme: HTTPS, port: metrics, path: /healthz}
            periodSeconds: 10
            timeoutSeconds: 5
            failureThreshold: 6
          # No CPU limit: throttling could hold a scan back until a watchdog trips.
          resources:
            requests: {cpu: 50m, memory: 64Mi}
            limits: {memory: 256Mi}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          terminationMessagePolicy: FallbackToLogsOnError
          volumeMounts:
            - {name: plant, mountPath: /etc/takt/plant, readOnly: true}
            - {name: credentials, mountPath: /etc/takt/credentials, readOnly: true}
      volumes:
        - name: plant
          configMap: {name: takt-plant}
        - name: credentials
          secret: {secretName: takt-punch-1-feeder, defaultMode: 288} # 0440
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: takt-punch-1-feeder
  labels: {app.kubernetes.io/part-of: takt, app.kubernetes.io/component: unit, app.kubernetes.io/name: "punch-1-feeder"}
spec:
  minAvailable: 1
  unhealthyPodEvictionPolicy: AlwaysAllow
  selector:
    matchLabels: {app.kubernetes.io/part-of: takt, app.kubernetes.io/component: unit, app.kubernetes.io/name: "punch-1-feeder"}
---
# A standby forwards calls to the active replica.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: takt-punch-1-feeder
  labels: {app.kubernetes.io/part-of: takt, app.kubernetes.io/component: unit, app.kubernetes.io/name: "punch-1-feeder"}
spec:
  podSelector:
    matchLabels: {app.kubernetes.io/part-of: takt, app.kubernetes.io/component: unit, app.kubernetes.io/name: "punch-1-feeder"}
  policyTypes: [Ingress]
  ingress:
    - ports: [{port: 7400}]
      from:
        - podSelector:
            matchLabels: {app.kubernetes.io/part-of: takt, app.kubernetes.io/component: unit, app.kubernetes.io/name: "punch-1-feeder"}
