// Speaks the protocol: one JSON object a line. The thinking is in strategy.go.
//
// To play a match again in a debugger, give it the file that `mazeref replay --input` prints:
//
//	dlv debug -- input.jsonl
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
}

type object map[string]any

var headings = [4]string{"north", "east", "south", "west"}

// protocol keeps the real stdout to itself, so fmt.Println goes to stderr, even in an init.
var protocol = func() *json.Encoder {
	stdout := os.Stdout
	os.Stdout = os.Stderr
	return json.NewEncoder(stdout)
}()

// send writes at once, so there is nothing to flush.
func send(message object) {
	if err := protocol.Encode(message); err != nil {
		log.Fatal(err)
	}
}

func action(bot *strategy, sense request) object {
	var next move
	switch {
	case sense.Phase == "race":
		next = bot.race()
	case bot.isDoneExploring():
		bot.reset()
		return object{"type": "reset"}
	default:
		next = bot.explore(sense.Sensors)
	}
	return object{"type": "move", "rotation": next.rotation, "movement": next.movement}
}

func answer(bot *strategy, sense request) object {
	belief := object{"cell": bot.here, "heading": headings[bot.heading&3]}
	reply := action(bot, sense)
	var marks []object
	for _, m := range bot.marks {
		marks = append(marks, object{"cell": m.cell, "color": orNull(m.color), "label": orNull(m.label)})
	}
	reply["belief"], reply["note"], reply["marks"] = belief, orNull(bot.note), marks
	bot.note, bot.marks = "", nil
	return reply
}

func orNull(text string) any {
	if text == "" {
		return nil
	}
	return text
}

func main() {
	source := os.Stdin
	if len(os.Args) > 1 {
		var err error
		if source, err = os.Open(os.Args[1]); err != nil {
			log.Fatal(err)
		}
	}
	var bot *strategy
	input := json.NewDecoder(source)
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
			send(object{"type": "ready"})
		case "sense":
			send(answer(bot, message))
		}
	}
}
