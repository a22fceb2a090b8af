#!/bin/bash
#SBATCH --job-name=galilei
#SBATCH --array=1-3
#SBATCH --ntasks=3
#SBATCH --time=30
galilei check --shard "$SLURM_ARRAY_TASK_ID/$SLURM_ARRAY_TASK_COUNT" --out "shard-$SLURM_ARRAY_TASK_ID" "$@" \
    -- srun --mpi=pmix --exact -n '{ranks}' ./burgers '{request}' '{reply}'
