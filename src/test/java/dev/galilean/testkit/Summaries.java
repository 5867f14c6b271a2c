package dev.galilean.testkit;

import dev.galilean.expected.report.Outcome;
import dev.galilean.expected.report.Remark;
import dev.galilean.expected.report.Result;
import dev.galilean.expected.report.Summary;
import dev.galilean.expected.report.SummaryText;
import java.util.ArrayList;

/** Puts a summary together from made-up results. */
public final class Summaries {
    public final Summary summary = new Summary(new ArrayList<>(), new ArrayList<>(), new ArrayList<>(), false);

    /** The text is the reason of an expected failure, the cause of another one, and else what has marked the test. */
    public Summaries put(String test, Outcome outcome, String text) {
        summary.results()
                .add(new Result(
                        "",
                        test,
                        "",
                        outcome,
                        new Result.Marks(text, outcome == Outcome.EXPECTED ? text : "", "", "", false),
                        new Result.Thrown("", "", text, "")));
        return this;
    }

    public Summaries remark(Remark.Topic topic, String text) {
        summary.remarks().add(new Remark(topic, text));
        return this;
    }

    public String text() {
        return new SummaryText(summary).render();
    }
}
