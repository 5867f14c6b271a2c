package dev.galilean.fields.heap;

import java.nio.charset.StandardCharsets;

/** The records of an HPROF file: where each is, and how long. */
final class Hprof {
    static final int STRING = 0x101;
    static final int LOAD_CLASS = 0x102;
    static final int ROOT_JNI_LOCAL = 0x02;
    static final int ROOT_JAVA_FRAME = 0x03;
    static final int ROOT_STICKY_CLASS = 0x05;
    static final int ROOT_THREAD = 0x08;
    static final int CLASS = 0x20;
    static final int INSTANCE = 0x21;
    static final int OBJECT_ARRAY = 0x22;
    static final int PRIMITIVE_ARRAY = 0x23;
    static final int OBJECT_TYPE = 2;

    private static final String MAGIC = "JAVA PROFILE 1.0.";
    private static final int HEADER = 31;
    private static final int RECORD_HEADER = 9;

    /** Is given each record's tag, and the place of its first id. */
    interface Visitor {
        void visit(int tag, long place);
    }

    final MappedFile file;
    final int idSize;

    Hprof(MappedFile file) {
        this.file = file;
        if (file.size() < HEADER
                || !new String(file.bytes(0, MAGIC.length()), StandardCharsets.US_ASCII).equals(MAGIC)) {
            throw NoChainException.broken("it does not start as an HPROF file does");
        }
        idSize = (int) file.u4(19);
        if (idSize != 4 && idSize != 8) {
            throw NoChainException.broken("its ids have " + idSize + " bytes");
        }
    }

    static boolean isObject(int tag) {
        return tag >= CLASS && tag <= PRIMITIVE_ARRAY;
    }

    long id(long at) {
        return idSize == 8 ? file.u8(at) : file.u4(at);
    }

    int sizeOf(int type) {
        return switch (type) {
            case OBJECT_TYPE -> idSize;
            case 4, 8 -> 1;
            case 5, 9 -> 2;
            case 6, 10 -> 4;
            case 7, 11 -> 8;
            default -> throw NoChainException.broken("a value has the unknown type " + type);
        };
    }

    void scan(Visitor visitor) {
        boolean ended = false;
        for (long at = HEADER; at < file.size(); ) {
            int tag = file.u1(at);
            long body = at + RECORD_HEADER;
            at = body + file.u4(at + 5);
            if (at > file.size()) {
                throw NoChainException.broken("a record reaches past its end");
            }
            switch (tag) {
                case 0x01 -> visitor.visit(STRING, body);
                case 0x02 -> visitor.visit(LOAD_CLASS, body + 4);
                case 0x0C, 0x1C -> scanHeap(body, at, visitor);
                default -> {}
            }
            ended = tag == 0x0C || tag == 0x2C || (ended && tag != 0x1C);
        }
        if (!ended) {
            throw NoChainException.broken("its heap has no end");
        }
    }

    /** The place of the count of a class's static fields. */
    long staticsOf(long place) {
        long at = place + 7L * idSize + 8;
        int constants = file.u2(at);
        at += 2;
        for (int i = 0; i < constants; i++) {
            at += 3 + sizeOf(file.u1(at + 2));
        }
        return at;
    }

    /** The place of the count of a class's instance fields. */
    long fieldsOf(long place) {
        long at = staticsOf(place);
        int statics = file.u2(at);
        at += 2;
        for (int i = 0; i < statics; i++) {
            at += idSize + 1 + sizeOf(file.u1(at + idSize));
        }
        return at;
    }

    private void scanHeap(long start, long end, Visitor visitor) {
        for (long at = start; at < end; ) {
            int tag = file.u1(at);
            long place = at + 1;
            at = endOf(tag, place);
            if (at > end) {
                throw NoChainException.broken("an object reaches past its segment");
            }
            visitor.visit(tag, place);
        }
    }

    /** Where an object or a root ends. */
    long endOf(int tag, long place) {
        long afterId = place + idSize;
        return switch (tag) {
            case INSTANCE -> afterId + 8 + idSize + file.u4(afterId + 4 + idSize);
            case OBJECT_ARRAY -> afterId + 8 + idSize + file.u4(afterId + 4) * idSize;
            case PRIMITIVE_ARRAY -> afterId + 9 + file.u4(afterId + 4) * sizeOf(file.u1(afterId + 8));
            case CLASS -> fieldsOf(place) + 2 + file.u2(fieldsOf(place)) * (idSize + 1L);
            case 0xFF, ROOT_STICKY_CLASS, 0x07 -> afterId;
            case 0x01 -> afterId + idSize;
            case 0x04, 0x06 -> afterId + 4;
            case ROOT_JNI_LOCAL, ROOT_JAVA_FRAME, ROOT_THREAD -> afterId + 8;
            default -> throw NoChainException.broken("it has a record of the unknown kind " + tag);
        };
    }
}
