package main

import (
	"crypto/rand"
	"fmt"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/twori/twori/internal/testkit"
)

const slurmConf = `ClusterName=test
SlurmctldHost=HOST(127.0.0.1)
SlurmctldPort=%d
SlurmdPort=%d
SlurmUser=root
AuthType=auth/munge
AuthInfo=socket=DIR/munge.sock
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
StateSaveLocation=DIR/state
SlurmdSpoolDir=DIR/spool
SlurmctldPidFile=DIR/slurmctld.pid
SlurmdPidFile=DIR/slurmd.pid
SlurmctldLogFile=DIR/slurmctld.log
SlurmdLogFile=DIR/slurmd.log
MailProg=/bin/true
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=batch_sched_delay=0
SlurmdParameters=config_overrides
NodeName=HOST NodeAddr=127.0.0.1 CPUs=2
PartitionName=p Nodes=ALL Default=YES State=UP
`

func (s session) freePort() int {
	l, err := new(net.ListenConfig).Listen(s.Context(), "tcp", "127.0.0.1:0")
	testkit.Must(s, err)
	defer func() { testkit.Must(s, l.Close()) }()
	return l.Addr().(*net.TCPAddr).Port
}

func (s session) ask(program string, args ...string) string {
	out, _ := exec.CommandContext(s.Context(), program, args...).Output()
	return strings.TrimSpace(string(out))
}

// startSlurm runs a cluster of one node on the loopback address, until the test ends.
func (s session) startSlurm() {
	testkit.Need(s, "munged", "slurmctld", "slurmd", "sbatch", "cadical")
	if os.Geteuid() != 0 {
		testkit.Missing(s, "Slurm's daemons need root")
	}
	dir := s.TempDir()
	host, _ := os.Hostname()
	host, _, _ = strings.Cut(host, ".")
	conf := strings.NewReplacer("HOST", host, "DIR", dir).Replace(fmt.Sprintf(slurmConf, s.freePort(), s.freePort()))
	testkit.Must(s, os.WriteFile(dir+"/slurm.conf", []byte(conf), 0o600))
	testkit.Must(s, os.WriteFile(dir+"/key", []byte(rand.Text()+rand.Text()), 0o600))
	s.Setenv("SLURM_CONF", dir+"/slurm.conf")
	for _, line := range []string{
		"munged -F -f --key-file=DIR/key --socket=DIR/munge.sock --pid-file=DIR/munge.pid --seed-file=DIR/seed", "slurmctld -D", "slurmd -D",
	} {
		args := strings.Fields(strings.ReplaceAll(line, "DIR", dir))
		daemon := exec.CommandContext(s.Context(), args[0], args[1:]...)
		daemon.Cancel, daemon.WaitDelay = func() error { return daemon.Process.Signal(syscall.SIGTERM) }, 5*time.Second
		testkit.Must(s, daemon.Start())
		s.Cleanup(func() { _ = daemon.Wait() })
		s.await("munge", func() bool { _, err := os.Stat(dir + "/munge.sock"); return err == nil })
	}
	s.await("an idle node", func() bool { return s.ask("sinfo", "-h", "-o", "%t") == "idle" })
}

func TestSlurm(t *testing.T) {
	s := newSession(t)
	s.startSlurm()
	state := filepath.Join(s.dir, `it's a "state" $(touch x) %j; \`)

	// The solver holds up the task for part 1, until the test has cancelled that task.
	gate, solver := filepath.Join(s.dir, "gate"), filepath.Join(s.dir, "cadical held")
	script := fmt.Sprintf("#!/bin/sh\n[ \"$SLURM_ARRAY_TASK_ID\" = 1 ] && mkdir %s && sleep 600\nexec cadical \"$@\"\n", gate)
	testkit.Must(t, os.WriteFile(solver, []byte(script), 0o700))
	args := []string{"-R", "5", "-C", "24", "--solver", solver, "--slurm", "--parts", "2", "--state", state, "--proof", "out"}
	passed := []string{"--", "--comment=two words"}

	leaving := s.command(slices.Concat(args, []string{"--detach"}, passed)...)
	if out, _ := leaving.CombinedOutput(); leaving.ProcessState.ExitCode() != 3 || !strings.Contains(string(out), "submitted job 1 with 2 tasks") {
		t.Fatalf("%v: %s", leaving.ProcessState, out)
	}
	s.await("task 1 to start", func() bool { _, err := os.Stat(gate); return err == nil })
	if comment := s.ask("squeue", "-h", "-j", "1_1", "-o", "%k"); comment != "two words" {
		t.Errorf("the job's comment is %q", comment)
	}
	if out, _ := s.command(append(args, "--detach")...).CombinedOutput(); !strings.Contains(string(out), "job 1 is still in the queue") {
		t.Errorf("coming back early: %s", out)
	}
	s.await("task 2 to end", func() bool { return s.ask("squeue", "-h", "-r", "-o", "%i") == "1_1" })
	s.ask("scancel", "1_1")

	out, err := s.command(append(args, passed...)...).CombinedOutput()
	if err != nil || !strings.Contains(string(out), "with 1 tasks") || !strings.Contains(string(out), "checked-proof") {
		t.Fatalf("%v: %s", err, out)
	}
	if out := s.output("check", "out"); !strings.Contains(out, "s VERIFIED") {
		t.Error(out)
	}

	bad := s.command("-R", "5", "-C", "24", "--slurm", "--state", "other", "--", "--partition=none")
	if out, _ := bad.CombinedOutput(); bad.ProcessState.ExitCode() != 1 || !strings.Contains(string(out), "invalid partition") {
		t.Errorf("%v: %s", bad.ProcessState, out)
	}
}
