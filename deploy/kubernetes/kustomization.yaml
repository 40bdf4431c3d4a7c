# Two servers on your Kafka and PostgreSQL. docs/install.md says what to set and which secrets to make.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources:
  - settings.yaml
  - servers.yaml
  - network.yaml
images:
  - name: batchledger
    newName: registry.example.com/batchledger
    newTag: 0.2.0
