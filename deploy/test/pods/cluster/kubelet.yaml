apiVersion: kubelet.config.k8s.io/v1beta1
kind: KubeletConfiguration
featureGates: {KubeletInUserNamespace: true}
# The node has no cgroups of its own, so no request or limit is enforced.
cgroupsPerQOS: false
enforceNodeAllocatable: []
oomScoreAdj: 0
failSwapOn: false
volumePluginDir: /var/lib/kubelet/volume-plugins
# Only the test can reach the node's network.
authentication: {anonymous: {enabled: true}, webhook: {enabled: false}}
authorization: {mode: AlwaysAllow}
resolvConf: ""
# The rest is as on k3s.
clusterDNS: [10.43.0.10]
clusterDomain: cluster.local
evictionHard: {imagefs.available: 5%, nodefs.available: 5%}
