package spindle.board.internal.chip;

import java.io.IOException;
import java.util.List;
import spindle.board.InputPin;
import spindle.board.OutputPin;
import spindle.board.internal.ReleaseBus;

/** Burn wires and release sensors on lines of their own. There may be no sensors, and then nothing reads as released. */
public record PinRelease(List<OutputPin> wires, List<InputPin> sensors) implements ReleaseBus {
    /* A line that fails must not keep the others from going off. */
    @Override
    public void burn(int mask) throws IOException {
        IOException failure = null;
        for (int on = 0; on <= 1 && failure == null; on++) {
            for (int item = 0; item < wires.size(); item++) {
                try {
                    if ((mask >> item & 1) == on) {
                        wires.get(item).set(on == 1);
                    }
                } catch (IOException e) {
                    failure = e;
                }
            }
        }
        if (failure != null) {
            throw failure;
        }
    }

    @Override
    public int sense() throws IOException {
        int released = 0;
        for (int item = 0; item < sensors.size(); item++) {
            released |= sensors.get(item).get() ? 1 << item : 0;
        }
        return released;
    }

    @Override
    public void reset() throws IOException {
        burn(0);
    }
}
