package spindle.ground.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static spindle.ground.internal.ExchangeTest.json;

import org.junit.jupiter.api.Test;

class StatusViewTest {
    private final StatusView view = new StatusView("sat1");

    @Test
    void everythingFromTheBrokerIsShownAsText() {
        view.link("<x>");
        view.health(json("{\"epoch\":\"<x>\",\"values\":{\"<x>\":\"<x>&%s\",\"list\":[\"<x>\"],\"speed\":null}}"));
        view.event(json("{\"name\":\"<x>\",\"severity\":\"<x>\",\"data\":{\"<x>\":\"<x>\"}}"));
        view.health(json("not JSON"));
        assertThat(view.html()).doesNotContain("<x").contains("&lt;x&gt;&amp;%s", "<td>speed</td><td>invalid</td>");
    }

    @Test
    void theLastFiftyEventsAreShownNewestFirst() {
        for (int i = 1; i <= 51; i++) {
            view.event(json("{\"name\":\"e" + i + "\"}"));
        }
        assertThat(view.html()).containsSubsequence(">e51<", ">e50<", ">e2<").doesNotContain(">e1<");
    }
}
