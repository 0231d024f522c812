#!/usr/bin/env bash
# Runs a command beside a private one-node Slurm, and stops that Slurm afterwards.
#
#     scripts/with-slurm.sh sinfo
#
# It needs Debian's slurmctld, slurmd, slurm-client and munge. All its files are in a
# temporary folder, and it neither reads nor changes the system's Slurm or MUNGE.
set -euo pipefail

if (($# == 0)); then
	echo "usage: $0 COMMAND [ARGUMENT...]" >&2
	exit 2
fi
PATH=$PATH:/usr/sbin
for program in munged slurmctld slurmd sbatch sinfo; do
	if ! command -v "$program" >/dev/null; then
		echo "$0: $program is missing: install slurmctld, slurmd, slurm-client and munge" >&2
		exit 1
	fi
done

# Socket paths are short, so the folder is not under a TMPDIR of any length.
dir=$(mktemp -d /tmp/slurm.XXXXXX)
declare -a daemons=()
export SLURM_CONF=$dir/slurm.conf

stop() {
	if ((${#daemons[@]} == 3)); then
		timeout 5 scancel --partition=main 2>/dev/null || true
		for _ in {1..50}; do
			[[ -n $(timeout 2 squeue --noheader 2>/dev/null) ]] || break
			sleep 0.1
		done
	fi
	kill "${daemons[@]}" 2>/dev/null || true
	wait
	rm -rf "$dir"
}
trap stop EXIT
trap 'exit 130' INT TERM

# await retries a command for half a minute, and then shows the daemons' logs.
await() {
	local -i deadline=$((SECONDS + 30))
	until "$@"; do
		if ((SECONDS > deadline)); then
			echo "$0: Slurm did not start" >&2
			tail -n 20 "$dir"/*.log >&2
			exit 1
		fi
		sleep 0.1
	done
}

# Two ports below the range that the kernel hands out by itself.
declare -i port=$((20000 + $$ % 5000 * 2))
host=$(hostname -s)
mkdir "$dir/state" "$dir/spool"
cat >"$SLURM_CONF" <<CONF
ClusterName=local
SlurmctldHost=$host(127.0.0.1)
SlurmctldPort=$port
SlurmdPort=$((port + 1))
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmUser=$(id -un)
SlurmdUser=$(id -un)
AuthInfo=socket=$dir/munge.socket
StateSaveLocation=$dir/state
SlurmdSpoolDir=$dir/spool
SlurmctldPidFile=$dir/slurmctld.pid
SlurmdPidFile=$dir/slurmd.pid
ProctrackType=proctrack/pgid
TaskPlugin=task/none
MpiDefault=none
MailProg=/bin/true
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=batch_sched_delay=0,sched_min_interval=0
SlurmdParameters=config_overrides
NodeName=node NodeHostname=$host NodeAddr=127.0.0.1 CPUs=$(nproc)
PartitionName=main Nodes=node Default=YES State=UP
CONF

chmod 711 "$dir" # munged wants its socket within everyone's reach.
(umask 077 && head -c 128 /dev/urandom >"$dir/munge.key")
munged --foreground --key-file="$dir/munge.key" --socket="$dir/munge.socket" \
	--pid-file="$dir/munged.pid" --seed-file="$dir/munged.seed" >"$dir/munged.log" 2>&1 &
daemons+=($!)
await test -S "$dir/munge.socket"

slurmctld -D >"$dir/slurmctld.log" 2>&1 &
daemons+=($!)
slurmd -D -N node >"$dir/slurmd.log" 2>&1 &
daemons+=($!)
await sh -c 'sinfo --noheader --format=%T 2>/dev/null | grep -qx idle'

"$@"
