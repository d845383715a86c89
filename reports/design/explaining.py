"""A section's problems in its form's words, each with where it is put right."""

from dataclasses import replace

from calculations.design.outcome import DesignSection
from calculations.inputs.places import place_words
from calculations.problems import Problem
from projects.details.problems import Explained, Signposts


def explained(
    signposts: Signposts, section: DesignSection, problems: list[Problem]
) -> list[Explained]:
    def reworded(problem: Problem) -> Problem:
        if problem.path[:1] != (section.key,):
            return problem
        words = place_words(section.group, problem.path[1:])
        return replace(problem, place=" › ".join(words) or section.title, path=())

    return signposts.explain(map(reworded, problems))
