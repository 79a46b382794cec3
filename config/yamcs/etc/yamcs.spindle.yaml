# The two links go to `obc ground --yamcs`.
dataLinks:
  - name: telemetry
    class: org.yamcs.tctm.TcpTmDataLink
    stream: tm_realtime
    host: 127.0.0.1
    port: 10015
    packetInputStreamClassName: org.yamcs.tctm.CcsdsPacketInputStream
    packetInputStreamArgs:
      maxPacketLength: 65542
    # A spacecraft's UTC may be absent or jump, so packets are stamped as they arrive.
    packetPreprocessorClassName: org.yamcs.tctm.GenericPacketPreprocessor
    packetPreprocessorArgs:
      timestampOffset: -1
      seqCountOffset: 0
      useLocalGenerationTime: true

  - name: commands
    class: org.yamcs.tctm.TcpTcDataLink
    stream: tc_realtime
    host: 127.0.0.1
    port: 10025
    # Fills in each packet's length, count and checksum.
    commandPostprocessorClassName: org.yamcs.tctm.cfs.CfsCommandPostprocessor

mdb:
  - type: xtce
    args:
      file: spindle.xml   # from `obc dictionary --format xtce`

services:
  - class: org.yamcs.ProcessorCreatorService
    args: {name: realtime, type: realtime}
  - class: org.yamcs.archive.XtceTmRecorder
  - class: org.yamcs.archive.CommandHistoryRecorder
  - class: org.yamcs.archive.EventRecorder
  - class: org.yamcs.archive.AlarmRecorder
  - class: org.yamcs.archive.ParameterRecorder
  - class: org.yamcs.archive.ReplayServer
  - class: org.yamcs.parameterarchive.ParameterArchive

streamConfig:
  tm:
    - {name: tm_realtime, processor: realtime, rootContainer: /spindle/ccsds}
  tc:
    - {name: tc_realtime, processor: realtime}
  cmdHist: [cmdhist_realtime]
  event: [events_realtime]
  param: [sys_param, proc_param]
  parameterAlarm: [alarms_realtime]
