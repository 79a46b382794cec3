package spindle.app.internal.radio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import spindle.app.internal.config.FlightConfig;
import spindle.app.internal.config.RadioConfig;
import spindle.link.internal.radio.modem.Modem;
import spindle.settings.internal.Document;
import spindle.settings.internal.InvalidFileException;

class RadioConfigTest {
    @TempDir
    Path folder;

    @Test
    void onePortServesBothWaysUnlessAnotherIsNamed() throws Exception {
        Modem.Port serial = new Modem.Serial("/dev/ttyUSB1", 9600, 1);

        assertThat(read("radio.port = '/dev/ttyUSB1'").up()).contains(serial);
        RadioConfig split = read("radio = { port = 'Sound:USB', uplink_port = '/dev/ttyUSB1' }");
        assertThat(split.down()).isEqualTo(new Modem.Sound("USB"));
        assertThat(split.up()).contains(serial);
        assertThat(read("radio.wav = 'down.wav'").up()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            radio = { pin = 'gpio5' }                                         | radio.port
            radio = { port = '/dev/a', wav = 'a.wav' }                        | cannot be used together with radio.wav
            radio = { port = 'sound', bit_rate = 9600 }                       | must be 1200
            radio = { port = '/dev/a', bit_rate = 9600 }                      | give 12000 or more
            radio = { port = '/dev/a', uplink_samples = 8 }                   | give 12000 or more
            radio = { port = '/dev/a', uplink_samples = 2 }                   | must be 1, or at least 4
            radio = { port = '/dev/a', bit_rate = 600 }                       | spacecraft.beacon_timeout_s is too short for a beacon at 600 bit/s; give 40
            radio = { port = 'sim', uplink_port = '/dev/a' }                  | must both be "sim"
            radio = { port = '/dev/a', pin = 'io:3' }                         | the computer's own lines
            radio = { port = '/dev/a', pin = 'gpio5' };watchdog.pin = 'gpio5' | names gpio5, which is also used by watchdog.pin
            radio.port = '/dev/a';bus.a = { port = '/dev/a', baud = 115200 }  | names /dev/a, which is also used by bus.a.port
            radio = { port = 'tcp://127.0.0.1:8001' }                         | only with radio.framing = "kiss"
            radio = { port = '/dev/a', callsign = 'N0CALL' }                  | needs radio.framing = "kiss"
            radio = { port = '/dev/a', framing = 'kiss' }                     | radio.callsign
            radio = { port = '/dev/a', framing = 'kiss', callsign = 'AB-16' } | is not a callsign
            radio = { port = 'tcp://a', framing = 'kiss', callsign = 'AB' }   | is not a TCP address
            radio = { port = 'sound', framing = 'kiss', callsign = 'AB' }     | must be a TNC's serial port
            radio = { port = '/dev/a', framing = 'kiss', pin = 'gpio5' }      | a TNC keys the transmitter itself
            radio = { port = 'sim', framing = 'kiss', listen_s = 2 }          | too short for a beacon at 1200 bit/s; give 37
            """)
    void aSlipIsRefusedWithItsCure(String lines, String words) {
        assertThatThrownBy(() -> read(lines.replace(';', '\n')))
                .isInstanceOfSatisfying(
                        InvalidFileException.class, e -> assertThat(e.faults()).anyMatch(line -> line.contains(words)));
    }

    private RadioConfig read(String lines) throws Exception {
        Path file =
                Files.writeString(folder.resolve("c.toml"), "spacecraft.id = 'sat1'\ncommand.key_file = 'k'\n" + lines);
        return FlightConfig.read(Document.read(file)).radio().orElseThrow();
    }
}
