# Every node must be able to mount it, and it must outlast the loss of one. The local-path class of k3s does neither.
apiVersion: v1
kind: PersistentVolumeClaim
metadata:
  name: archive
spec:
  accessModes: [ReadWriteMany]
  storageClassName: takt-archive
  resources:
    requests: {storage: 20Gi}
---
apiVersion: batch/v1
kind: CronJob
metadata:
  name: takt-archive
spec:
  # Choose a time at which no backup runs.
  schedule: "30 3 * * *"
  concurrencyPolicy: Forbid
  jobTemplate:
    spec:
      backoffLimit: 2
      template:
        metadata:
          labels: {app.kubernetes.io/part-of: takt, app.kubernetes.io/component: archive}
        spec:
          restartPolicy: Never
          automountServiceAccountToken: false
          enableServiceLinks: false
          securityContext:
            runAsNonRoot: true
            runAsUser: 65532
            runAsGroup: 65532
            fsGroup: 65532
            seccompProfile: {type: RuntimeDefault}
          containers:
            - name: archive
              image: localhost/takt:dev
              imagePullPolicy: IfNotPresent
              args:
                - archive
                - /var/lib/takt-archive
                - --older-than=2160h
                - --nats=tls://nats-0.nats:4222,tls://nats-1.nats:4222,tls://nats-2.nats:4222
                - --credentials=/etc/takt/credentials
              resources:
                requests: {cpu: 50m, memory: 64Mi}
                limits: {memory: 256Mi}
              securityContext:
                allowPrivilegeEscalation: false
                readOnlyRootFilesystem: true
                capabilities: {drop: [ALL]}
              terminationMessagePolicy: FallbackToLogsOnError
              volumeMounts:
                - {name: archive, mountPath: /var/lib/takt-archive}
                - {name: credentials, mountPath: /etc/takt/credentials, readOnly: true}
          volumes:
            - name: archive
              persistentVolumeClaim: {claimName: archive}
            - name: credentials
              secret: {secretName: takt-backup, defaultMode: 288} # 0440
