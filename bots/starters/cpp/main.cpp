// Speaks the protocol: one JSON object a line. The thinking is in strategy.hpp.
//
// The referee writes compact JSON, so looking for a key is all the parsing that we need.
// To play a match again in a debugger, give it the file that `mazeref replay --input` prints:
//
//     c++ -std=c++17 -g -o debug main.cpp && gdb --args ./debug input.jsonl

#include <unistd.h>

#include <cctype>
#include <cstdio>
#include <fstream>
#include <iostream>
#include <optional>
#include <sstream>
#include <string>
#include <utility>

#include "strategy.hpp"

namespace {

const char* const HEADINGS[] = {"north", "east", "south", "west"};

bool has(const std::string& line, const char* text) { return line.find(text) != std::string::npos; }

// Every number between `key` and the next key.
std::vector<int> numbers(const std::string& line, const std::string& key) {
    auto from = line.find('"' + key + "\":") + key.size() + 3;
    auto value = line.substr(from, line.find('"', from) - from);
    for (char& c : value) {
        if (!std::isdigit(static_cast<unsigned char>(c))) c = ' ';
    }
    std::istringstream stream(value);
    std::vector<int> found;
    for (int number; stream >> number;) found.push_back(number);
    return found;
}

Strategy new_strategy(const std::string& line) {
    auto start = numbers(line, "start"), cells = numbers(line, "goal");
    std::set<Cell> goal;
    for (std::size_t i = 0; i + 1 < cells.size(); i += 2) goal.emplace(cells[i], cells[i + 1]);
    return Strategy({start.at(0), start.at(1)}, goal);
}

// A JSON string, or null for an empty one.
std::string json(const std::string& text) {
    if (text.empty()) return "null";
    std::string quoted = "\"";
    for (unsigned char c : text) {
        char piece[8];
        std::snprintf(piece, sizeof piece, c < ' ' || c == '"' || c == '\\' ? "\\u%04x" : "%c", c);
        quoted += piece;
    }
    return quoted + '"';
}

std::string json(Cell cell) {
    return "[" + std::to_string(cell.first) + "," + std::to_string(cell.second) + "]";
}

std::string action(Strategy& strategy, const std::string& line) {
    bool racing = has(line, R"("phase":"race")");
    if (!racing && strategy.is_done_exploring()) {
        strategy.reset();
        return R"("type":"reset")";
    }
    Move move = racing ? strategy.race() : strategy.explore(numbers(line, "sensors"));
    return R"("type":"move","rotation":)" + std::to_string(move.rotation) +
           R"(,"movement":)" + std::to_string(move.movement);
}

std::string answer(Strategy& strategy, const std::string& line) {
    std::string reply = R"({"belief":{"cell":)" + json(strategy.cell()) +
                        R"(,"heading":)" + json(HEADINGS[strategy.heading() & 3]) + "},";
    reply += action(strategy, line);
    std::string marks;
    for (const Mark& mark : std::exchange(strategy.marks, {})) {
        if (!marks.empty()) marks += ",";
        marks += R"({"cell":)" + json(mark.cell) + R"(,"color":)" + json(mark.color) +
                 R"(,"label":)" + json(mark.label) + "}";
    }
    return reply + R"(,"note":)" + json(std::exchange(strategy.note, {})) +
           R"(,"marks":[)" + marks + "]}";
}

void send(std::FILE* protocol, const std::string& message) {
    std::fprintf(protocol, "%s\n", message.c_str());
    // Without this, the reply would wait in a buffer and the referee would never see it.
    std::fflush(protocol);
}

} // namespace

int main(int argc, char** argv) {
    // The protocol keeps the real stdout to itself, so std::cout and printf go to stderr.
    std::FILE* protocol = fdopen(dup(STDOUT_FILENO), "w");
    dup2(STDERR_FILENO, STDOUT_FILENO);
    std::setvbuf(stdout, nullptr, _IONBF, 0);
    std::cout << std::unitbuf;

    std::ifstream file;
    if (argc > 1) file.open(argv[1]);
    if (!file || !protocol) {
        std::perror(file ? "stdout" : argv[1]);
        return 1;
    }
    std::istream& input = argc > 1 ? file : std::cin;
    std::optional<Strategy> strategy;
    for (std::string line; std::getline(input, line);) {
        if (has(line, R"("type":"start")")) {
            strategy = new_strategy(line);
            send(protocol, R"({"type":"ready"})");
        } else if (has(line, R"("type":"sense")")) {
            send(protocol, answer(strategy.value(), line));
        }
    }
}
