package com.acme

import dev.galilean.Galilean
import dev.galilean.details.Details
import dev.galilean.expected.ExpectedFailure
import dev.galilean.fields.ReleaseFields
import dev.galilean.setup.WithSetup
import dev.galilean.thrown.ExpectedException
import java.util.function.Consumer
import kotlinx.coroutines.delay
import kotlinx.coroutines.runBlocking
import org.junit.jupiter.api.Assertions.assertEquals
import org.junit.jupiter.api.Nested
import org.junit.jupiter.api.Test
import org.junit.jupiter.params.ParameterizedTest
import org.junit.jupiter.params.provider.ValueSource

@Galilean
@ReleaseFields
class ParserTest {
    private lateinit var input: String

    private fun `given some input`(details: Details) {
        input = "a"
        details.add("input", input)
    }

    private suspend fun `given slow input`() {
        delay(1)
        input = "b"
    }

    private fun `is negative`(n: Int) = n < 0

    @Test
    @WithSetup("given some input")
    fun `has its setup`() = assertEquals("a", input)

    @Test
    @WithSetup("given slow input")
    fun `has its suspending setup`() = assertEquals("b", input)

    @ParameterizedTest
    @ValueSource(ints = [1, -1])
    @ExpectedFailure("negatives", `when` = "is negative")
    @ExpectedFailure("never", `when` = "is negative", message = "other")
    suspend fun `rounds while suspended`(n: Int) {
        delay(1)
        assertEquals(1, n)
    }

    @Test
    @ExpectedException(IllegalStateException::class, message = "closed")
    suspend fun `throws while suspended`() {
        delay(1)
        error("closed")
    }

    @Test
    suspend fun `is recorded -- with #signs`() {
        delay(1)
        error("broken")
    }

    @Test
    fun `is recorded in a lambda`() {
        assertEquals(1, 1)
        runBlocking {
            assertEquals(2, 2)
            delay(1)
            listOf(3).forEach(Consumer { assertEquals(4, it) })
        }
    }

    @Nested
    inner class `leap years` {
        @Test
        fun `are recorded too`() = assertEquals(366, 365)
    }
}
