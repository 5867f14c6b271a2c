package com.acme

import dev.galilean.details.FailureDetails
import kotlin.time.Duration
import kotlin.time.Duration.Companion.seconds
import org.junit.jupiter.api.Test

data class Item(val name: String, val password: String)

@JvmInline
value class OrderId(val number: Int)

class Busy(val wait: Duration, val order: OrderId, val item: Item, internal val attempts: Int) : RuntimeException("busy")

@FailureDetails
class DetailsCheck {
    @Test
    fun fails(): Unit = throw Busy(2.seconds, OrderId(7), Item("tea", "hunter2"), 3)

    @Test
    fun compares() {
        val item = Item("tea", "hunter2")
        for (least in listOf(2, 5)) {
            kotlin.test.assertTrue(item.name.length > least)
        }
    }
}
