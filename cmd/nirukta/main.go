// Nirukta is a Sanskrit dictionary, grammar, corpus and treebank in one offline program.
//
// Run "nirukta help" for its commands. Each is a few lines over internal/service: flags in, output
// out. A command reaches files and streams only through its [app], because it runs inside the
// server whenever a server holds the store.
package main

import (
	"context"
	"os"
	"os/signal"
	"syscall"

	"nirukta/internal/server/relay"
)

func main() {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	context.AfterFunc(ctx, stop) // a second signal ends the program at once
	os.Exit((&app{Terminal: relay.Local()}).run(ctx, os.Args[1:]))
}
