import sys

import spindle

with spindle.Satellite(broker=sys.argv[1], id=sys.argv[2], key=sys.argv[3]) as sat:
    sat.command("payload mode MANUAL")
    sat.wait_for("payload.mode", "MANUAL")
    sat.command("wheel speed w1 50")
    print("w1 turns at", sat.wait_for("wheel.w1.speed", 50, tolerance=1), "rad/s")
    sat.command("wheel speed w1 0")
