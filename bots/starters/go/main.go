// Speaks the protocol: one JSON object a line. The thinking is in strategy.go.
package main

import (
	"encoding/json"
	"io"
	"log"
	"os"
)

type request struct {
	Type    string
	Start   cell
	Goal    []cell
	Phase   string
	Sensors [3]int
	Outcome string
}

type reply map[string]any

// send writes straight to stdout, so there is nothing to flush.
func send(message reply) {
	if err := json.NewEncoder(os.Stdout).Encode(message); err != nil {
		log.Fatal(err)
	}
}

func answer(bot *strategy, sense request) reply {
	var next move
	switch {
	case sense.Phase == "race":
		next = bot.race()
	case bot.isDoneExploring():
		bot.reset()
		return reply{"type": "reset"}
	default:
		next = bot.explore(sense.Sensors)
	}
	return reply{"type": "move", "rotation": next.rotation, "movement": next.movement}
}

func main() {
	var bot *strategy
	input := json.NewDecoder(os.Stdin)
	for {
		var message request
		if err := input.Decode(&message); err == io.EOF {
			return
		} else if err != nil {
			log.Fatal(err)
		}
		switch message.Type {
		case "start":
			bot = newStrategy(message.Start, message.Goal)
			send(reply{"type": "ready"})
		case "sense":
			send(answer(bot, message))
		case "end":
			// Stdout carries the protocol, so log to stderr, as the log package does.
			log.Println("outcome:", message.Outcome)
		}
	}
}
