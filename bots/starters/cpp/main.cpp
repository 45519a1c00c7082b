// Speaks the protocol: one JSON object a line. The thinking is in strategy.hpp.
//
// The referee writes compact JSON, so looking for a key is all the parsing that we need.

#include <cctype>
#include <iostream>
#include <optional>
#include <sstream>
#include <string>

#include "strategy.hpp"

namespace {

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

std::string reply(Strategy& strategy, const std::string& line) {
    bool racing = has(line, R"("phase":"race")");
    if (!racing && strategy.is_done_exploring()) {
        strategy.reset();
        return R"({"type":"reset"})";
    }
    Move move = racing ? strategy.race() : strategy.explore(numbers(line, "sensors"));
    return R"({"type":"move","rotation":)" + std::to_string(move.rotation) +
           R"(,"movement":)" + std::to_string(move.movement) + "}";
}

} // namespace

int main() {
    std::optional<Strategy> strategy;
    for (std::string line; std::getline(std::cin, line);) {
        // std::endl flushes, so that a reply never waits in a buffer.
        if (has(line, R"("type":"start")")) {
            strategy = new_strategy(line);
            std::cout << R"({"type":"ready"})" << std::endl;
        } else if (has(line, R"("type":"sense")")) {
            std::cout << reply(strategy.value(), line) << std::endl;
        } else if (has(line, R"("type":"end")")) {
            // Stdout carries the protocol, so log to stderr.
            std::cerr << line << '\n';
        }
    }
}
