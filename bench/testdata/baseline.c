// A plain MARIE emulator, which BenchmarkMARIE times Lectern against. It keeps
// only AC and PC, and reads no input. It prints in decimal, or with the argument
// "text" as bytes.
//
// Standard input is all of memory, as `lectern build --format bin` writes it.
// The program starts at address 0.
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MEMORY_SIZE = 4096 };

enum opcode {
    JNS, LOAD, STORE, ADD, SUBT, INPUT, OUTPUT, HALT,
    SKIPCOND, JUMP, LOADIMMI, ADDI, JUMPI, LOADI, STOREI
};

static uint16_t memory[MEMORY_SIZE];

static unsigned address(unsigned word) { return word % MEMORY_SIZE; }

static int skips(unsigned condition, int16_t value) {
    if (condition < 0x400) return value < 0;
    if (condition < 0x800) return value == 0;
    if (condition < 0xC00) return value > 0;
    return value != 0;
}

static int run(int prints_text) {
    uint16_t accumulator = 0;
    unsigned counter = 0;
    while (1) {
        unsigned instruction = memory[counter];
        unsigned operand = address(instruction);
        counter = address(counter + 1);
        switch (instruction / MEMORY_SIZE) {
        case LOAD:     accumulator = memory[operand]; break;
        case LOADI:    accumulator = memory[address(memory[operand])]; break;
        case LOADIMMI: accumulator = operand; break;
        case ADD:      accumulator += memory[operand]; break;
        case ADDI:     accumulator += memory[address(memory[operand])]; break;
        case SUBT:     accumulator -= memory[operand]; break;
        case STORE:    memory[operand] = accumulator; break;
        case STOREI:   memory[address(memory[operand])] = accumulator; break;
        case JUMP:     counter = operand; break;
        case JUMPI:    counter = address(memory[operand]); break;
        case JNS:
            memory[operand] = counter;
            counter = address(operand + 1);
            break;
        case SKIPCOND:
            if (skips(operand, (int16_t)accumulator)) counter = address(counter + 1);
            break;
        case OUTPUT:
            if (prints_text) putchar(accumulator);
            else printf("%d\n", (int16_t)accumulator);
            break;
        case HALT:
            return EXIT_SUCCESS;
        default:
            fprintf(stderr, "cannot execute %04X\n", instruction);
            return EXIT_FAILURE;
        }
    }
}

int main(int argc, char **argv) {
    for (int i = 0; i < MEMORY_SIZE; i++) {
        int low = getchar();
        int high = getchar();
        if (high == EOF) {
            fputs("the image is shorter than memory\n", stderr);
            return EXIT_FAILURE;
        }
        memory[i] = high * 256 + low;
    }
    return run(argc > 1 && strcmp(argv[1], "text") == 0);
}
