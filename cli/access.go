package cli

import (
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/taktworks/takt/internal/access"
	"github.com/taktworks/takt/internal/config/plant"
	"github.com/taktworks/takt/internal/runtime/authority"
)

type accessCommand struct {
	Init     accessInitCommand     `cmd:"" help:"Make a plant's CA and credentials, or add what the plant has gained."`
	Add      accessAddCommand      `cmd:"" help:"Make credentials for a person or an MES."`
	Password accessPasswordCommand `cmd:"" help:"Give a person a password for the web interface."`
	Token    accessTokenCommand    `cmd:"" help:"Give a person or an MES a token for the HTTP API, or revoke it."`
	List     accessListCommand     `cmd:"" help:"List the identities, and when their certificates end."`
	Renew    accessRenewCommand    `cmd:"" help:"Give every identity a new certificate for its key."`
	Withdraw accessWithdrawCommand `cmd:"" help:"End an identity, or replace a key that has been lost."`
}

type authorityFolder struct {
	Out string `required:"" placeholder:"DIR" help:"The folder of the plant's CA and credentials."`
}

type accessInitCommand struct {
	authorityFolder

	Plant     string   `env:"TAKT_PLANT" placeholder:"FILE" help:"The plant file (default: the built-in plant)."`
	Namespace string   `placeholder:"NAME" help:"The Kubernetes namespace (default: takt, or the one given before)."`
	Host      []string `placeholder:"NAME_OR_IP" help:"A further name at which clients reach the servers; may be repeated."`
}

func (c *accessInitCommand) Run(s *session) error {
	p, err := plant.Load(c.Plant)
	if err != nil {
		return err
	}
	entries, err := authority.Init(c.Out, p, authority.Site{Namespace: c.Namespace, Hosts: c.Host})
	if err != nil {
		return err
	}
	return c.report(s, entries)
}

type accessAddCommand struct {
	authorityFolder

	Name string `arg:"" help:"The name that the records will show."`
	Role string `required:"" placeholder:"ROLE" help:"viewer, operator, engineer, quality or mes."`
}

func (c *accessAddCommand) Run(s *session) error {
	entries, err := authority.Add(c.Out, access.Identity{Role: access.Role(c.Role), Name: c.Name})
	if err != nil {
		return err
	}
	return c.report(s, entries)
}

type accessPasswordCommand struct {
	authorityFolder
	Name  string `arg:"" help:"A person, from takt access list."`
	Stdin bool   `help:"Read the password from standard input, instead of making one up and printing it."`
}

func (c *accessPasswordCommand) Run(s *session) error {
	password, made := access.NewPassword(), ""
	if c.Stdin {
		text, err := io.ReadAll(io.LimitReader(os.Stdin, 2*access.MaxPasswordBytes))
		if err != nil {
			return err
		}
		password = strings.TrimRight(string(text), "\r\n")
	} else {
		made = password
	}
	entries, err := authority.SetPassword(c.Out, c.Name, password)
	switch {
	case err != nil:
		return err
	case s.JSON:
		return printJSON(s, struct {
			Name     string `json:"name"`
			Password string `json:"password,omitempty"`
		}{c.Name, made})
	case made != "":
		fmt.Fprintf(s.out, "The password of %s is %s\nIt is not shown again.\n", c.Name, made)
	}
	return c.report(s, entries)
}

type accessTokenCommand struct {
	authorityFolder

	Name   string `arg:"" help:"A person or an MES, from takt access list. The token has their role, and replaces any that they had."`
	Revoke bool   `help:"End their token, and make no new one."`
}

func (c *accessTokenCommand) Run(s *session) error {
	token := ""
	if !c.Revoke {
		token = access.NewToken()
	}
	entries, err := authority.SetToken(c.Out, c.Name, token)
	switch {
	case err != nil:
		return err
	case s.JSON:
		return printJSON(s, struct {
			Name  string `json:"name"`
			Token string `json:"token,omitempty"`
		}{c.Name, token})
	case token != "":
		fmt.Fprintf(s.out, "The token of %s is %s\nIt is not shown again.\n", c.Name, token)
	}
	return c.report(s, entries)
}

type accessListCommand struct{ authorityFolder }

func (c *accessListCommand) Run(s *session) error {
	entries, err := authority.List(c.Out)
	if err != nil {
		return err
	}
	return s.printIdentities(entries)
}

type accessRenewCommand struct{ authorityFolder }

func (c *accessRenewCommand) Run(s *session) error {
	entries, err := authority.Renew(c.Out)
	if err != nil {
		return err
	}
	return c.report(s, entries)
}

type accessWithdrawCommand struct {
	authorityFolder

	Identity string `arg:"" help:"Its folder, as takt access list shows it."`
}

func (c *accessWithdrawCommand) Run(s *session) error {
	entries, err := authority.Withdraw(c.Out, c.Identity)
	if err != nil {
		return err
	}
	if !s.JSON {
		fmt.Fprintf(s.out, "The key of %s is withdrawn, once the servers have their new files.\n", c.Identity)
	}
	return c.report(s, entries)
}

// report prints what a run has issued, and what is left to do. In JSON it prints every identity.
func (f authorityFolder) report(s *session, entries []authority.Entry) error {
	if s.JSON {
		return s.printIdentities(entries)
	}
	if issued := slices.DeleteFunc(slices.Clone(entries), func(e authority.Entry) bool { return !e.Issued }); len(issued) > 0 {
		if err := s.printIdentities(issued); err != nil {
			return err
		}
	}
	for _, e := range entries {
		if e.Unused {
			fmt.Fprintf(s.out, "%s is no longer in the plant, but keeps its access until you run takt access withdraw %s\n", e.Name, e.Folder)
		}
	}
	_, err := fmt.Fprintf(s.out, "%s is up to date. For a cluster, apply %s; NATS and the MQTT broker read changes when they are reloaded.\n",
		f.Out, filepath.Join(f.Out, authority.SecretsFile))
	return err
}

func (s *session) printIdentities(entries []authority.Entry) error {
	if s.JSON {
		return printJSON(s, struct {
			Identities []authority.Entry `json:"identities"`
		}{entries})
	}
	return s.table("FOLDER\tROLE\tEXPIRES\tTOKEN", each(entries, func(e authority.Entry) string {
		token := ""
		if e.HasToken {
			token = "yes"
		}
		return fmt.Sprintf("%s\t%s\t%s\t%s", e.Folder, e.Role, e.Expires.Format(time.DateOnly), token)
	}))
}
