// Explores depth first, then races along the path that led to the goal.
//
// To do better: move up to three cells a step, head for the goal, and race the shortest way.
// To see what it thinks: use std::cout, set `note` or add to `marks`, then `mazeref run --open`.

#pragma once

#include <deque>
#include <iostream>
#include <map>
#include <set>
#include <string>
#include <utility>
#include <vector>

using Cell = std::pair<int, int>;

struct Move {
    int rotation; // -90 (left), 0 or 90 (right)
    int movement; // cells, from -3 to 3
};

struct Mark {
    Cell cell;
    std::string color; // such as "red" or "#0af", or empty
    std::string label; // up to 8 characters, or empty
};

// Headings count clockwise from north: 0 north, 1 east, 2 south, 3 west.
inline Cell neighbour(Cell cell, int way) {
    constexpr int dx[] = {0, 1, 0, -1}, dy[] = {1, 0, -1, 0};
    return {cell.first + dx[way], cell.second + dy[way]};
}

class Strategy {
public:
    // These two go to the replay with the next reply.
    std::string note;
    std::vector<Mark> marks;

    Strategy(Cell start, std::set<Cell> goal) : start_(start), cell_(start), goal_(std::move(goal)) {}

    // `sensors` has the open cells to the left, in front and to the right.
    Move explore(const std::vector<int>& sensors) {
        auto& exits = exits_[cell_];
        for (int side = 0; side < 3; side++) {
            if (sensors.at(side) > 0) exits.insert((heading_ + side + 3) % 4);
        }
        for (int turn : {0, 1, 3, 2}) { // in front, right, left, behind
            int way = (heading_ + turn) % 4;
            if (exits.count(way) && !exits_.count(neighbour(cell_, way))) {
                if (turn == 2) return turn_right();
                path_.push_back(way);
                return go(way);
            }
        }
        if (path_.empty()) return turn_right(); // the side behind the start is still unseen
        note = "a dead end";
        marks.push_back({cell_, "gray", ""});
        int back = (path_.back() + 2) % 4;
        path_.pop_back();
        return go(back);
    }

    bool is_done_exploring() const { return goal_.count(cell_) > 0; }

    void reset() {
        std::cout << "cells to race: " << path_.size() << "\n";
        cell_ = start_;
        heading_ = 0;
    }

    Move race() {
        int way = path_.at(0);
        path_.pop_front();
        return go(way);
    }

    // The replay shows where these two are wrong.
    Cell cell() const { return cell_; }
    int heading() const { return heading_; }

private:
    // No sensor looks behind, so backing into a new cell would leave its far side unseen.
    Move turn_right() {
        heading_ = (heading_ + 1) % 4;
        return {90, 0};
    }

    // Moves one cell. The referee never says where we are, so keep track.
    Move go(int way) {
        cell_ = neighbour(cell_, way);
        int turn = (way - heading_ + 4) % 4;
        if (turn == 2) return {0, -1};
        heading_ = way;
        return {turn == 3 ? -90 : 90 * turn, 1};
    }

    Cell start_, cell_;
    int heading_ = 0;
    std::set<Cell> goal_;
    std::map<Cell, std::set<int>> exits_; // the open sides of each visited cell
    std::deque<int> path_;                // the headings that lead from the start to here
};
