package process

import "syscall"

// dieWithParent covers the one case that we cannot handle ourselves: kill -9.
func dieWithParent(attr *syscall.SysProcAttr) { attr.Pdeathsig = syscall.SIGKILL }
