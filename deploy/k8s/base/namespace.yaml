apiVersion: v1
kind: Namespace
metadata:
  name: takt
  labels:
    pod-security.kubernetes.io/enforce: restricted
    pod-security.kubernetes.io/warn: restricted
---
apiVersion: scheduling.k8s.io/v1
kind: PriorityClass
metadata:
  name: takt
value: 1000000
description: Machine control, which is placed before other work and evicted after it.
