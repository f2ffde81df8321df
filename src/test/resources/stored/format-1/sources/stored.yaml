script: stored.groovy
paths: 60
