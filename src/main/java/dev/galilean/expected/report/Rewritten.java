package dev.galilean.expected.report;

import java.util.List;

/**
 * What a run has done to a file.
 *
 * @param lines each line that it has removed or changed, in full, since what that said is in the file no more
 */
public record Rewritten(String file, String verb, int added, int removed, int changed, List<String> lines) {}
