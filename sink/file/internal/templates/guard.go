package templates

import (
	"fmt"
	"strings"
	"text/template"
	"text/template/parse"
	"time"
)

// The limits. Those on rounds and text grow with the assets, so a large one does not reach them.
const (
	baseRounds    = 1_000_000
	roundsPerByte = 64
	baseText      = 16 << 20
	textPerByte   = 256
	mostText      = 1 << 30

	// Together these keep the stack small.
	deepestCalls   = 100
	deepestNesting = 500

	// longestRun stops a template that stays within the other limits, but does much in each round.
	longestRun = time.Minute
)

// guard collects a template's output and holds it to the limits. text/template
// cannot be interrupted, so watch puts calls to the guard into every loop and template.
type guard struct {
	text   string
	output []byte
	// at is the offset in text of the last loop or template that was entered.
	at    int
	depth int

	rounds, mostRounds int
	// made counts the text that functions return, which has a limit of its own.
	made, mostText int
	deadline       time.Time
}

func newGuard(text string, assets []Asset) *guard {
	size := 0
	for _, a := range assets {
		size += len(a.Data)
		for _, f := range a.Frames {
			size += len(f.Data)
		}
	}
	size = min(size, (mostText-baseText)/textPerByte)
	return &guard{
		text:       text,
		mostRounds: baseRounds + roundsPerByte*size,
		mostText:   baseText + textPerByte*size,
		deadline:   time.Now().Add(longestRun),
	}
}

// stopped is the error of a template that has reached a limit.
type stopped struct {
	line   int
	reason string
}

func (s *stopped) Error() string { return s.reason }

func (g *guard) stop(format string, args ...any) error {
	return &stopped{line: 1 + strings.Count(g.text[:g.at], "\n"), reason: fmt.Sprintf(format, args...)}
}

func (g *guard) Write(p []byte) (int, error) {
	if len(p) > g.mostText-len(g.output) {
		return 0, g.stop("the output passes %d MiB: check the loops", g.mostText>>20)
	}
	g.output = append(g.output, p...)
	return len(p), nil
}

// allow reports whether a function may make so many copies of so many bytes.
func (g *guard) allow(copies, size int) error {
	if g.made > g.mostText || size > 0 && copies > (g.mostText-g.made)/size {
		return fmt.Errorf("the template's functions would make over %d MiB of text", g.mostText>>20)
	}
	return nil
}

// count notes the text that a function has made, and passes it on.
func (g *guard) count(text string) (string, error) {
	err := g.allow(1, len(text))
	g.made += len(text)
	return text, err
}

// round starts the body of a loop or template. It returns no text.
func (g *guard) round(at int) (string, error) {
	g.at = at
	g.rounds++
	if g.rounds > g.mostRounds {
		return "", g.stop("the loops and template calls pass %d rounds in all", g.mostRounds)
	}
	if time.Now().After(g.deadline) {
		return "", g.stop("the template has run for over %.0f seconds", longestRun.Seconds())
	}
	return "", nil
}

func (g *guard) enter(at int) (string, error) {
	g.depth++
	if g.depth > deepestCalls {
		g.at = at
		return "", g.stop("templates call each other over %d deep: a recursion needs an end", deepestCalls)
	}
	return g.round(at)
}

func (g *guard) leave(int) string {
	g.depth--
	return ""
}

// watch adds the guard's calls. Their functions come after parsing, so a template cannot name them.
func (g *guard) watch(t *template.Template) error {
	t.Funcs(template.FuncMap{"round": g.round, "enter": g.enter, "leave": g.leave})
	for _, defined := range t.Templates() {
		body := defined.Root
		if err := g.watchLoops(body, 0); err != nil {
			return err
		}
		body.Nodes = append([]parse.Node{call("enter", body.Pos)}, body.Nodes...)
		body.Nodes = append(body.Nodes, call("leave", body.Pos))
	}
	return nil
}

func (g *guard) watchLoops(list *parse.ListNode, nesting int) error {
	if list == nil {
		return nil
	}
	if nesting > deepestNesting {
		g.at = int(list.Pos)
		return g.stop("the actions are nested over %d deep", deepestNesting)
	}
	for _, node := range list.Nodes {
		var branch *parse.BranchNode
		switch n := node.(type) {
		case *parse.IfNode:
			branch = &n.BranchNode
		case *parse.WithNode:
			branch = &n.BranchNode
		case *parse.RangeNode:
			branch = &n.BranchNode
			n.List.Nodes = append([]parse.Node{call("round", n.Pos)}, n.List.Nodes...)
		default:
			continue
		}
		for _, part := range []*parse.ListNode{branch.List, branch.ElseList} {
			if err := g.watchLoops(part, nesting+1); err != nil {
				return err
			}
		}
	}
	return nil
}

// call returns the action that calls a function with an offset in the template.
func call(function string, at parse.Pos) parse.Node {
	tree := parse.New(innerName)
	tree.Mode = parse.SkipFuncCheck
	_, _ = tree.Parse(fmt.Sprintf("{{%s %d}}", function, at), "", "", map[string]*parse.Tree{}) // it is well formed
	return tree.Root.Nodes[0]
}
