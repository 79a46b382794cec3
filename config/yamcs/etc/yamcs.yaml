# Yamcs has no log-in here, and whoever reaches it can command the spacecraft: keep it on loopback.
services:
  - class: org.yamcs.http.HttpServer
    args:
      address: 127.0.0.1
      port: 8090

instances: [spindle]
dataDir: target/data
cacheDir: target/cache

# Signs Yamcs's log-in tokens. Replace it if you turn log-ins on.
secretKey: loopback-only
