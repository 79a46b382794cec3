package spindle.app.internal.devices;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mockito.Mockito.doThrow;
import static org.mockito.Mockito.inOrder;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.never;
import static org.mockito.Mockito.times;
import static org.mockito.Mockito.verify;
import static org.mockito.Mockito.when;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;
import spindle.adcs.AdcsSettings;
import spindle.adcs.internal.SensorModel;
import spindle.app.internal.config.Calibration;
import spindle.app.internal.config.SensorConfig;
import spindle.app.internal.platform.Devices;
import spindle.app.internal.platform.Rig;
import spindle.board.internal.Coils;
import spindle.board.internal.ScalarSensor;
import spindle.board.internal.VectorSensor;
import spindle.telemetry.internal.Event;

class DeviceTaskTest {
    private static final SensorConfig SENSORS = new SensorConfig(
            SensorModel.of(AdcsSettings.Sensors.TYPICAL),
            Calibration.NONE,
            Calibration.NONE,
            Calibration.NONE,
            List.of(),
            Calibration.NONE.mounting(),
            false);

    private final Rig rig = new Rig();
    private final Coils coils = mock(Coils.class);
    private final ScalarSensor battery = mock(ScalarSensor.class);
    private final VectorSensor magnetometer = into -> Arrays.fill(into, 2e-5);
    private final DeviceTask task = rig.add(
            100,
            context -> new DeviceTask(
                    context,
                    rig.dictionary,
                    new Devices(null, magnetometer, null, null, null, battery, null, coils, null),
                    rig.worker,
                    () -> Long.MAX_VALUE,
                    () -> SENSORS));

    @Test
    void coilsAreSwitchedOffAtStartAndWhenNobodyAsksForThemAnyMore() throws IOException {
        rig.run(0);
        task.demandCoils(Vector3D.PLUS_I);
        rig.run(700);
        var order = inOrder(coils);
        order.verify(coils).drive(0, 0, 0);
        order.verify(coils).drive(1, 0, 0);
        order.verify(coils).drive(0, 0, 0);
        order.verifyNoMoreInteractions();
    }

    @Test
    void coilsThatFailAreReportedAndSwitchedOff() throws IOException {
        doThrow(new IOException("no answer")).when(coils).drive(1, 0, 0);
        rig.run(0);
        task.demandCoils(Vector3D.PLUS_I);
        rig.run(100);
        verify(coils, times(2)).drive(0, 0, 0);
        assertThat(rig.events).extracting(Event::name).containsExactly("coil.failed");
    }

    @Test
    void onceOffForGoodNothingSwitchesTheCoilsOn() throws IOException {
        task.coilsOffForGood();
        task.demandCoils(Vector3D.PLUS_I);
        rig.run(200);
        verify(coils, never()).drive(1, 0, 0);
    }

    @Test
    void aFailedOutOfRangeOrStaleReadingIsInvalid() throws IOException {
        when(battery.read()).thenReturn(11.0).thenThrow(new IOException("gone")).thenReturn(0.0, 11.5);
        List<Double> seen = new ArrayList<>();
        for (int step : new int[] {0, 100, 100, 100}) {
            rig.run(step);
            seen.add(task.measurements().batteryV());
        }
        rig.worker.hangs = true;
        rig.run(600);
        seen.add(task.measurements().batteryV());
        assertThat(seen).containsExactly(11.0, Double.NaN, Double.NaN, 11.5, Double.NaN);
    }

    @Test
    void theFieldIsQuietOnlyOnceTheCoilsHaveBeenOffForAWholePeriod() {
        rig.run(120);
        task.demandCoils(Vector3D.PLUS_I);
        rig.run(100);
        assertThat(task.measurements().quietFieldT().isNaN()).isTrue();
        task.demandCoils(Vector3D.ZERO);
        rig.run(100);
        assertThat(task.measurements().quietFieldT().isNaN()).isTrue();
        rig.run(100);
        assertThat(task.measurements().quietFieldT().getX()).isEqualTo(2e-5);
    }
}
