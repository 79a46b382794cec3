realtime:
  services:
    - class: org.yamcs.StreamTmPacketProvider
    - class: org.yamcs.StreamTcCommandReleaser
    - class: org.yamcs.tctm.StreamParameterProvider
    - class: org.yamcs.algorithms.AlgorithmManager
    - class: org.yamcs.parameter.LocalParameterManager
  config:
    subscribeAll: true
    alarm: {parameterCheck: true, parameterServer: enabled}

# Yamcs asks for these three by name, for replays and for the past in its plots.
Archive: &replay
  services:
    - class: org.yamcs.tctm.ReplayService
ParameterArchive: *replay
ArchiveRetrieval: *replay
