apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: takt-line
spec:
  template:
    spec:
      containers:
        - name: line
          env:
            - {name: TAKT_ARCHIVE, value: /var/lib/takt-archive}
          volumeMounts:
            - {name: archive, mountPath: /var/lib/takt-archive, readOnly: true}
      volumes:
        - name: archive
          persistentVolumeClaim: {claimName: archive, readOnly: true}
