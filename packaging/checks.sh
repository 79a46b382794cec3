# shellcheck shell=bash
# What the check-* scripts share: a scratch folder, emulated wheels, and a first spin.
set -euo pipefail
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd -P)
work=$(mktemp -d /var/tmp/spindle-check.XXXXXX)
chmod 755 "$work"
started=()

finish() {
  [ ${#started[@]} -eq 0 ] || kill "${started[@]}" 2>/dev/null || true
  wait
  rm -rf "$work"
}
trap finish EXIT

fail() {
  echo "FAILED: $*" >&2
  tail -n 20 "$work"/*.log >&2 || true
  exit 1
}

# await FILE PATTERN
await() {
  for _ in $(seq 1200); do
    ! grep -qE "$2" "$1" 2>/dev/null || return 0
    sleep 0.2
  done
  fail "'$2' never came in $1"
}

# emulate OBC...: four wheels on $work/port/wheels, and $work/wheels.toml to fly them with.
emulate() {
  mkdir -m 777 "$work/port"
  "$@" emulate --model RW4-0.2 --address 0x61,0x62,0x64,0x67 --link "$work/port/wheels" </dev/null 2>"$work/emulate.log" &
  started+=($!)
  await "$work/emulate.log" emulating
  {
    echo 'spacecraft.id = "sat1"'
    echo 'bus.a.port = "port/wheels"'
    sed -n '/^\[wheel\]/,$p' "$root/config/bench.toml"
  } >"$work/wheels.toml"
}

# spin SPEED RUN...: starts the flight program, takes w1 to a speed from its console, and ends it with SIGTERM.
spin() {
  local speed=$1 log=$work/run.log console flight wheel status=0
  shift
  rm -f "$work/console" "$log"
  mkfifo "$work/console"
  exec {console}<>"$work/console"
  "$@" <&"$console" >"$log" 2>&1 &
  flight=$!
  started+=("$flight")
  for wheel in w1 w2 w3 w4; do await "$log" "\"$wheel\",\"reason\":\"(started|adopted)"; done
  echo "payload mode MANUAL" >&"$console"
  await "$log" '"to":"MANUAL"'
  echo "wheel speed w1 $speed" >&"$console"
  for _ in $(seq 120); do
    echo "show wheel.w1.speed" >&"$console"
    sleep 0.5
    ! grep -qE "wheel.w1.speed\W+($((speed - 1))\.9|$speed(\.0|\s|$))" "$log" || break
  done
  grep -qE "wheel.w1.speed\W+($((speed - 1))\.9|$speed(\.0|\s|$))" "$log" || fail "w1 never reached $speed rad/s"
  kill "$flight"
  wait "$flight" || status=$?
  unset 'started[-1]'
  [ "$status" -eq 143 ] || fail "SIGTERM gave status $status"
}
