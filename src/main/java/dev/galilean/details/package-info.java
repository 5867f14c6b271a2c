/**
 * Adds to a failure what its exception knows, and what the test says of itself. Start at
 * {@link dev.galilean.details.FailureDetails}.
 *
 * <h2>Secrets</h2>
 *
 * <ul>
 *   <li>A value is also masked if its key ends like {@code DB_PASS}, or in {@code key}, unless it is plainly something
 *       else, such as a primary, cache, sort or public key. In a URL's query, {@code key}, {@code code}, {@code sid}
 *       and {@code session} count too.
 *   <li>Masked are {@code passwordHash}, {@code tokenValue}, {@code {"name": "DB_PASSWORD", "value": "..."}}, {@code
 *       --password ...}, {@code PASSWORD '...'}, {@code access token: SOME_WORDS}, {@code ?token=EOF}, {@code token:
 *       a1b2}, {@code token:8080}, {@code setPassword("...")} and {@code header("X-Api-Key", "...")}.
 *   <li>Shown are {@code secretary} and {@code tokenType}; booleans, enums, and counts such as {@code max_tokens};
 *       plain words after a colon, as in {@code Invalid token: audience must match}; punctuation, a descriptor or a
 *       constant after a bare {@code token} or {@code signature}, as in {@code got token: EOF}; a state or a status, as
 *       in {@code token: expired}; stars that your code has printed; what follows JUnit's {@code ==>}; the words after
 *       a value in a sentence; and a port, as in {@code token-service:8080}.
 *   <li>A secret is not masked by its value alone if that could stand there by chance: one of up to five characters,
 *       six or seven that are all letters or all digits, or a word such as {@code postgres} or {@code changeme}. Nor
 *       is it for a name that ends in {@code file}, {@code path}, {@code dir}, {@code url}, {@code uri}, {@code
 *       host}, {@code name} or {@code user}.
 *   <li>A case whose display name may show a secret argument is recorded by its number. If the display name hides a
 *       text argument, through {@code Named} or a name of your own, the list of arguments in the details hides it too.
 * </ul>
 *
 * <h2>Output that is held back</h2>
 *
 * <ul>
 *   <li>What a class prints, such as the start of a Spring context, is shown if the class or one of its tests fails.
 *   <li>Every thread prints for the test that is running. In a parallel run it prints for the test that started it, and
 *       a shared pool for none. What belongs to no running test, as from a {@code @OncePer} step, is printed at once.
 *   <li>A test that runs for more than 30 seconds, or prints more than a megabyte, starts to print as it goes. What is
 *       held is also printed at {@code System.exit}, but not if the JVM crashes or is halted.
 * </ul>
 */
@NullMarked
package dev.galilean.details;

import org.jspecify.annotations.NullMarked;
