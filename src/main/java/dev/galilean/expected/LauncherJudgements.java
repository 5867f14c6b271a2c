package dev.galilean.expected;

import dev.galilean.expected.ledger.FileInUse;
import dev.galilean.expected.ledger.JudgedTest;
import dev.galilean.expected.ledger.LastWord;
import dev.galilean.internal.session.Session;
import dev.galilean.internal.settings.Settings;
import org.jspecify.annotations.Nullable;

/** Gives the launcher's side the same judge as the extension has. That side finds this class by its name. */
final class LauncherJudgements implements LastWord.Source {
    private @Nullable Settings settings;
    private @Nullable RunRules rules;

    @Override
    @SuppressWarnings("ReferenceEquality")
    public synchronized LastWord start(Session session, Settings ofPlan, FileInUse file, JudgedTest subject) {
        if (rules == null || settings != ofPlan) {
            rules = RunRules.of(session, ofPlan);
            settings = ofPlan;
        }
        return new Judgement(rules, file, subject);
    }
}
